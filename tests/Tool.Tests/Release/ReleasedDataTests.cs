using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using RabbitMQ.Client;
using Sweep.Storage.Model;
using Sweep.Tool.Tests.Cluster;

namespace Sweep.Tool.Tests.Release;

/// <summary>What release 1.0 wrote must open, whole, in every later release.</summary>
[Collection(nameof(Servers))]
public sealed class ReleasedDataTests(ServersFixture servers)
{
    private static readonly string Folder = Repository.PathOf("tests/data/release-1.0");

    [Fact]
    public async Task Its_SQLite_database_opens_and_reports()
    {
        using var laptop = new Workspace();
        File.Copy(Path.Combine(Folder, "sweep.db"), laptop.PathOf("sweep.db"));
        await AssertWhole(laptop);
    }

    [Fact]
    public async Task Its_PostgreSQL_dump_opens_and_reports_and_its_message_is_solved()
    {
        using Workspace cluster = servers.NewWorkspace();
        (
            await cluster
                .Launch(
                    "psql",
                    cluster.Environment["SWEEP_DB"],
                    "--quiet",
                    "--set=ON_ERROR_STOP=1",
                    "--file",
                    Path.Combine(Folder, "postgres.sql")
                )
                .End()
        ).Succeeded();

        // Undo the batch that the sample message stands for, and let a worker of this release do it again.
        byte[] message = File.ReadAllBytes(Path.Combine(Folder, "solve-batch.json"));
        JsonElement body = JsonDocument.Parse(message).RootElement.GetProperty("message");
        cluster.Peek(session =>
            session.Execute(
                "CREATE TABLE kept AS SELECT * FROM result; DELETE FROM result; UPDATE batch SET finished_at = NULL, attempts = 0 WHERE id = @id",
                new { id = body.GetProperty("batchId").GetString() }
            )
        );
        await cluster.StartWorker();
        await servers.OnQueue(cluster, async (channel, queue) =>
            await channel.BasicPublishAsync(
                queue,
                "",
                true,
                new BasicProperties { ContentType = "application/vnd.masstransit+json" },
                message
            )
        );
        await Running.Until(() => cluster.Count("result") > 0, () => "the sample message to be solved");
        Assert.Equal(
            body.GetProperty("problems").EnumerateArray().Sum(problem => problem.GetProperty("settings").GetArrayLength()),
            cluster.Count(
                "result r JOIN kept k USING (problem_key, method_key, requested_size) WHERE abs(r.energies[1] - k.energies[1]) < 1e-6"
            )
        );

        cluster.Peek(session => session.Execute("INSERT INTO result SELECT * FROM kept ON CONFLICT DO NOTHING"));
        await AssertWhole(cluster);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_scripts_that_the_tool_applies_are_those_of_the_model_and_its_migrations(bool postgres)
    {
        using SweepContext context = postgres ? new PostgresContext() : new SqliteContext();
        Assert.False(context.Database.HasPendingModelChanges(), "run scripts/add-migration NAME");

        string[] ids = [.. context.Database.GetMigrations()];
        static string Comparable(string sql) => System.Text.RegularExpressions.Regex.Replace(sql, @"'\d+\.\d+\.\d+'|\s+", " ").Trim();
        Assert.Equal(
            ids.Select(
                (id, i) =>
                    (
                        id,
                        Comparable(
                            context
                                .GetService<IMigrator>()
                                .GenerateScript(ids.ElementAtOrDefault(i - 1), id, MigrationsSqlGenerationOptions.NoTransactions)
                        )
                    )
            ),
            Storage.Databases.Migrator.Scripts(postgres).Select(script => (script.Id, Comparable(script.Sql)))
        );
    }

    private static async Task AssertWhole(Workspace workspace)
    {
        Assert.Equal(24, workspace.Count("solves WHERE study = 'released'"));
        Assert.Equal(
            Repository.PaperColumn("F2", "gmp_lpm"),
            (await workspace.Query("SELECT energy FROM levels WHERE molecule = 'F2' AND method = 'lpm' AND size = 47 ORDER BY v")).Select(
                row => (double)row["energy"]
            ),
            (a, b) => Math.Abs(a - b) < 0.025
        );
        string report = File.ReadAllText((await workspace.Sweep("report", "released")).Succeeded().Output.Trim());
        Assert.All(["136.56", "sweep of gamma and j", "RMSD", "levels.csv"], words => Assert.Contains(words, report));

        // The study file still reads, and all but the table's solve keep their identities. The fit's four may differ in the last bit between machines.
        Assert.Matches(
            @"(1 solve to compute, 23|5 solves to compute, 19) already stored",
            (await workspace.Compute(Path.Combine(Folder, "study.toml"))).Succeeded().Errors
        );
    }
}
