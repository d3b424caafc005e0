using System.Net;
using System.Text.Json.Nodes;

namespace Sweep.Tool.Tests.Cluster;

public sealed class OperatingTests(ServersFixture servers) : IDisposable
{
    private readonly Workspace cluster = servers.NewWorkspace();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task Two_workers_give_the_same_levels_and_views_as_an_embedded_run()
    {
        using var laptop = new Workspace();
        (await laptop.Compute(laptop.Write("study.toml", Studies.Mixed))).Succeeded();
        await Task.WhenAll(cluster.StartWorker(), cluster.StartWorker());
        (await cluster.Compute(cluster.Write("study.toml", Studies.Mixed))).Succeeded();

        Assert.Equal(laptop.Fingerprint("mixed"), cluster.Fingerprint("mixed"));
        Assert.Equal(2, (await cluster.Status("mixed"))["workers"].AsArray().Count);
        foreach (string view in new[] { "solves", "levels", "convergence", "reference_levels", "molecule_parameters" })
        {
            async Task<string[]> Rows(Workspace workspace) =>
                [
                    .. (await workspace.Sweep("export", "mixed", "--view", view, "--format", "json"))
                        .Json.AsArray()
                        .Select(row =>
                            string.Join('|', row.AsObject().Select(cell => cell.Key == "seconds" ? cell.Key : $"{cell.Key}={cell.Value}"))
                        )
                        .Order(),
                ];
            Assert.Equal(await Rows(laptop), await Rows(cluster));
        }
    }

    [Fact]
    public async Task PostgreSQL_works_with_no_broker_and_queries_cannot_write()
    {
        cluster.Environment.Remove("SWEEP_BROKER");
        (await cluster.Compute(cluster.Write("study.toml", Studies.Small("small", "[40, 80]")))).Succeeded();
        foreach (
            string sql in new[]
            {
                "DELETE FROM series",
                "COMMIT; DELETE FROM series",
                "WITH gone AS (DELETE FROM series RETURNING 1) SELECT * FROM gone",
                "DROP VIEW levels",
            }
        )
            (await cluster.Sweep("query", sql)).Complained(2);
        Assert.Equal(60, (double)(await cluster.Query("SELECT avg(size) AS mean FROM solves;"))[0]["mean"]);
    }

    [Fact]
    public async Task Many_processes_starting_on_an_empty_database_migrate_it_once_and_a_newer_one_is_refused()
    {
        await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => cluster.StartWorker()));
        Assert.Equal(
            (1, Storage.Databases.Migrator.Scripts(postgres: true).Count, 5),
            (cluster.Count("installation"), cluster.Count("\"__EFMigrationsHistory\""), cluster.Count("worker"))
        );

        cluster.Peek(session => session.Execute("INSERT INTO \"__EFMigrationsHistory\" VALUES ('29990101000000_Future', '99')"));
        (await cluster.Sweep("worker")).Complained(2, "newer release");
        (await cluster.Sweep("submit", cluster.Write("study.toml", Studies.Mixed))).Complained(2, "newer release");
        Assert.Equal((0, 5), (cluster.Count("study"), cluster.Count("worker")));
    }

    [Fact]
    public async Task A_small_study_overtakes_a_huge_one_which_can_then_be_cancelled_and_deleted()
    {
        string huge = Studies.Lengthy.Replace("count = 20", "count = 2000");
        Assert.Contains("no worker is listening", (await cluster.Sweep("submit", cluster.Write("huge.toml", huge))).Succeeded().Errors);
        Assert.Contains("no worker is listening", (await cluster.Sweep("status")).Succeeded().Errors);
        await cluster.StartWorker("--slots", "2");
        (await cluster.Compute(cluster.Write("small.toml", Studies.Small("small", "[40, 80]")))).Succeeded();

        JsonNode status = await cluster.Status("lengthy");
        Assert.InRange((int)status["done"], 1, 8200);
        Assert.True((double)status["rate"] > 0 && (double)status["seconds_left"] > 0);
        Assert.Equal(1, (double)status["workers"][0]["share"]);

        (await cluster.Sweep("cancel", "huge.toml")).Succeeded();
        await servers.OnQueue(cluster, (channel, queue) =>
            Running.Until(() => channel.MessageCountAsync(queue).Result == 0, () => "the cancelled batches to be dropped")
        );
        Assert.Equal("cancelled", (string)(await cluster.Status("lengthy"))["state"]);
        Assert.Contains("lacks", (await cluster.Sweep("report", "lengthy")).Succeeded().Errors);
        Assert.Contains("This study is unfinished", cluster.Read("report/lengthy/report.html"));

        (await cluster.Sweep("delete", "lengthy")).Succeeded();
        Assert.Equal(2, cluster.StoredSolves());
    }

    [Fact]
    public async Task Two_coordinators_with_overlapping_studies_both_finish()
    {
        await cluster.StartWorker("--slots", "2");
        string same = cluster.Write("one.toml", Studies.Brief),
            other = cluster.Write("two.toml", Studies.Brief.Replace("lengthy", "other").Replace("to = 400", "to = 300"));
        Assert.All(await Task.WhenAll(cluster.Compute(same), cluster.Compute(same), cluster.Compute(other)), run => run.Succeeded());
        await cluster.AssertLengthyIsWhole();
        Assert.Equal((420, Studies.LengthySolves), (cluster.Count("solves WHERE study = 'other'"), cluster.StoredSolves()));
    }

    [Fact]
    public async Task TLS_is_verified_and_secrets_can_come_from_files()
    {
        string database = $"postgresql://{Servers.User}@localhost:{servers.PostgresPort}/{cluster.DatabaseName}?sslmode=verify-full";
        string broker = $"amqps://{Servers.User}@localhost:{servers.BrokerTlsPort}",
            trusted = Uri.EscapeDataString(servers.Certificate);
        cluster.Environment.Clear();
        cluster.Environment["SWEEP_DB_FILE"] = cluster.Write("db", $"{database}&sslrootcert={trusted}\n");
        cluster.Environment["SWEEP_BROKER"] = $"{broker}?cacertfile={trusted}";
        cluster.Environment["SWEEP_DB_PASSWORD_FILE"] = cluster.Environment["SWEEP_BROKER_PASSWORD_FILE"] = cluster.Write(
            "password",
            Servers.Password + "\n"
        );

        await cluster.StartWorker();
        (await cluster.Compute(cluster.Write("study.toml", Studies.Small("small", "[40, 80]")))).Succeeded();
        Assert.True((bool)(await cluster.Query("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()"))[0]["ssl"]);
        (await cluster.Sweep("status", "--db", database)).Complained(2, "certificate is not trusted");
        (await cluster.Sweep("worker", "--broker", broker)).Complained(2, "certificate is not trusted");
        (await cluster.Sweep("worker", "--broker", $"{broker.Replace("localhost", "127.0.0.1")}?cacertfile={trusted}")).Complained(
            2,
            "certificate is not trusted"
        );
    }

    [Fact]
    public async Task Mistakes_say_what_to_do_and_no_password_is_ever_shown_or_stored()
    {
        cluster.Environment["SWEEP_LOG_LEVEL"] = "debug";
        Running worker = await cluster.StartWorker();
        string study = cluster.Write("study.toml", Studies.Small("small", "40")),
            db = cluster.Environment["SWEEP_DB"],
            broker = servers.BrokerUrl;
        var seen = new List<string>
        {
            (await cluster.Sweep("run", study, "--db", db, "--broker", broker)).Succeeded().Errors,
            cluster.Read("report/small/report.html"),
        };
        (string[] Arguments, int Code, string Words)[] mistakes =
        [
            (["--db", db.Replace("s3cret", "s3cret2")], 2, "password is wrong"),
            (["--broker", broker.Replace("s3cret", "s3cret2")], 2, "password is wrong"),
            (["--db", $"postgresql://{Servers.User}@{db.Split('@')[1]}"], 2, "asks for a password"),
            (["--db", db + "_absent"], 2, "createdb"),
            (["--broker", broker + "absent"], 2, "virtual host"),
            (["--db", db.Replace($":{servers.PostgresPort}", $":{Servers.FreePort()}")], 1, "check that it is running"),
            (["--broker", broker.Replace($":{servers.BrokerPort}", $":{Servers.FreePort()}")], 1, "check that it is running"),
            (["--db", Uri.UnescapeDataString(db)], 2, "percent-encode"),
            (["--broker", Uri.UnescapeDataString(broker)], 2, "percent-encode"),
            (["--db", "Host=127.0.0.1;Password=s3cret;Colour=red"], 2, "connection string"),
            ([db], 2, "Unrecognized"),
        ];
        foreach (var (arguments, code, words) in mistakes)
        {
            Finished run = await cluster.Sweep(["run", study, .. arguments]);
            run.Complained(code, words);
            seen.Add(run.Errors);
        }

        seen.Add(cluster.Peek(session => session.FirstOrDefault<string>("SELECT concat(s, w) FROM study s, worker w")));
        Assert.All([.. seen, worker.Errors], text => Assert.DoesNotContain("s3cret", text));
    }

    [Fact]
    public async Task Logs_can_be_JSON_and_metrics_and_traces_reach_an_OTLP_endpoint()
    {
        using var collector = new HttpListener { Prefixes = { $"http://127.0.0.1:{Servers.FreePort()}/" } };
        collector.Start();
        var received = new System.Collections.Concurrent.ConcurrentBag<string>();
        _ = Task.Run(async () =>
        {
            while (collector.IsListening)
            {
                HttpListenerContext request = await collector.GetContextAsync();
                received.Add(request.Request.RawUrl + await new StreamReader(request.Request.InputStream).ReadToEndAsync());
                request.Response.Close();
            }
        });
        cluster.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Prefixes.Single();
        cluster.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        cluster.Environment["SWEEP_LOG_FORMAT"] = "json";

        Running worker = await cluster.StartWorker();
        (await cluster.Compute(cluster.Write("study.toml", Studies.Small("small", "40")))).Succeeded();
        await worker.Signal("TERM");
        Assert.Equal(1, (int)JsonNode.Parse((await worker.End()).Succeeded().Errors.Split('\n')[0])["State"]["Slots"]);
        Assert.Contains(received, body => body.StartsWith("/v1/metrics", StringComparison.Ordinal) && body.Contains("sweep.solves"));
        Assert.Contains(received, body => body.StartsWith("/v1/traces", StringComparison.Ordinal) && body.Contains("solve batch"));
        Assert.DoesNotContain(received, body => body.Contains("s3cret"));
    }
}
