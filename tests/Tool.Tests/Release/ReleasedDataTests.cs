using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using RabbitMQ.Client;
using Sweep.Storage.Model;
using Sweep.Tool.Tests.Cluster;

namespace Sweep.Tool.Tests.Release;

/// <summary>What any release wrote must open, whole, in every later release.</summary>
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
    public async Task Its_PostgreSQL_dump_opens_and_reports_and_roles_keep_their_rights()
    {
        using Workspace cluster = servers.NewWorkspace();
        await Restore(cluster, Folder);
        string role = servers.AddRole(cluster, "ALL ON ALL TABLES IN SCHEMA public");
        servers.Administer("CREATE VIEW mine AS SELECT energy FROM levels", cluster.DatabaseName);
        (await cluster.Sweep("status")).Succeeded();
        await cluster.StartWorker("--db", role, "--slots", "1");
        await AssertWhole(cluster);
        Assert.Equal(cluster.Count("levels"), cluster.Count("mine"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_upgrade_shows_progress_survives_a_kill_and_keeps_every_view(bool postgres)
    {
        using Workspace site = postgres ? servers.NewWorkspace(withBroker: false) : new Workspace();
        if (postgres)
            await Restore(site, Folder);
        else
            File.Copy(Path.Combine(Folder, "sweep.db"), site.PathOf("sweep.db"));

        // Copies of the study's molecules under other hashes make the upgrade long enough to interrupt.
        const string copies = "(WITH RECURSIVE c (n) AS (SELECT 10001 UNION ALL SELECT n + 1 FROM c WHERE n < 12000) SELECT n FROM c) c",
            key = "substr(problem_key, 1, 27) || n";
        site.Peek(session =>
            session.Execute(
                $"""
                INSERT INTO study_molecule (study_id, ordinal, family, name, potential, variant, parameters, reduced_mass, j,
                    problem_key, planned)
                SELECT study_id, 100 * n + ordinal, family, 'copy', potential, variant, parameters, reduced_mass, j, {key},
                    planned FROM study_molecule, {copies};
                INSERT INTO reference SELECT {key}, de, level_count, message, energies, error_estimates FROM reference, {copies};
                INSERT INTO result SELECT {key}, method_key, requested_size, size, status, message, level_count, expected_count,
                    spurious_count,
                                          max_error, seconds, repeats, worker_id, energies, errors FROM result, {copies}
                """
            )
        );
        List<IDictionary<string, object>> Rows(string view, string order) =>
            site.Peek(session =>
                session
                    .List<dynamic>($"SELECT * FROM {view} WHERE molecule <> 'copy' ORDER BY molecule, potential, variant, j, {order}")
                    .ConvertAll(row => (IDictionary<string, object>)row)
            );
        (string View, string Order)[] views =
        [
            ("solves", "solve_id"),
            ("levels", "solve_id, v"),
            ("convergence", "method, v"),
            ("reference_levels", "v"),
            ("molecule_parameters", "name"),
        ];
        var before = Array.ConvertAll(views, view => Rows(view.View, view.Order));

        Running upgrade = site.Start("status");
        await upgrade.Says("upgrading the database: 0 of 48,024 solves");
        await Task.Delay(200);
        await upgrade.Signal("KILL");
        (await upgrade.End()).Exited(137);
        Assert.Equal((48_024, 1), (site.Count("result"), site.Count("\"__EFMigrationsHistory\"")));

        (await site.Sweep("status")).Succeeded();
        Assert.Equal(48_024, site.Count("solves"));
        foreach (var (old, (view, order)) in before.Zip(views))
        {
            var now = Rows(view, order);
            Assert.Equal(old.Count, now.Count);
            foreach (var (was, cell) in old.Zip(now).SelectMany(rows => rows.First.Zip(rows.Second)))
            {
                Assert.Equal((was.Key, was.Value?.GetType()), (cell.Key, cell.Value?.GetType()));
                if (was.Key is "error" or "error_estimate")
                    Assert.Equal((double)was.Value, (double)cell.Value, 1e-10);
                else
                    Assert.Equal(was.Value, cell.Value);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_series_format_opens_and_its_study_is_found_done(bool postgres)
    {
        string folder = Repository.PathOf("tests/data/release-1.1");
        using Workspace site = postgres ? servers.NewWorkspace() : new Workspace();
        if (postgres)
        {
            await Restore(site, folder);
            byte[] message = File.ReadAllBytes(Path.Combine(folder, "solve-batch.json"));
            site.Peek(session =>
                session.Execute("DELETE FROM series; DELETE FROM sweep_stop; UPDATE batch SET finished_at = NULL, attempts = 0")
            );
            await site.StartWorker();
            await Publish(site, message);
            await Running.Until(() => site.Count("stops WHERE reason = 'converged'") > 0, () => "the sample message to be solved");
        }
        else
        {
            File.Copy(Path.Combine(folder, "sweep.db"), site.PathOf("sweep.db"));
            Assert.Contains("0 solves to compute", (await site.Compute(Path.Combine(folder, "study.toml"))).Succeeded().Errors);
            Assert.Contains("3 random draws", File.ReadAllText((await site.Sweep("report", "series")).Succeeded().Output.Trim()));
        }

        Assert.Equal(
            Repository.ConvergedLevels("F2"),
            (
                await site.Query(
                    "SELECT energy FROM levels JOIN stops USING (study, molecule, variant, potential, j, "
                        + "method, options, size) WHERE molecule = 'F2' ORDER BY v"
                )
            ).Select(row => (double)row["energy"]),
            (a, b) => Math.Abs(a - b) < 0.01
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_analyses_format_opens_and_what_has_changed_is_computed_anew(bool postgres)
    {
        string folder = Repository.PathOf("tests/data/release-1.1-analyses");
        using Workspace site = postgres ? servers.NewWorkspace() : new Workspace();
        if (postgres)
        {
            await Restore(site, folder);
            site.Peek(session => session.Execute("DELETE FROM analysis; UPDATE batch SET finished_at = NULL, attempts = 0"));
            await site.StartWorker();
            await Publish(site, File.ReadAllBytes(Path.Combine(folder, "analysis-batch.json")));
            await Running.Until(() => site.Count("line_lists") > 0, () => "the sample message to be worked");
        }
        else
        {
            File.Copy(Path.Combine(folder, "sweep.db"), site.PathOf("sweep.db"));
            (await site.Sweep("report", "analyses")).Succeeded();
            Assert.Equal(1, site.Count("constants WHERE d0 > 0 AND d0_uncertainty IS NULL"));

            // Two solves and their properties stand. The quasibound levels at two J, the constants and the list do not.
            Assert.Contains("4 results to compute, 4 already", (await site.Compute(Path.Combine(folder, "study.toml"))).Succeeded().Errors);
        }

        // A Morse curve's fundamental is ωe - 2ωexe.
        double anharmonicity = 16.857629 / 0.97959254 * 2.9 * 2.9,
            fundamental = 2 * Math.Sqrt(5000 * anharmonicity) - 2 * anharmonicity;
        var rows = await site.Query("SELECT wavenumber + e_lower AS upper FROM lines WHERE v_upper = 1 AND j_upper = 0 AND v_lower = 0");
        Assert.Equal(fundamental, (double)Assert.Single(rows)["upper"], 1e-3);
        Assert.NotEqual(0, site.Count("quasibound") * site.Count("level_properties") * site.Count("constants"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_selection_format_opens_with_its_formulas_and_warnings(bool postgres)
    {
        string folder = Repository.PathOf("tests/data/release-1.2");
        using Workspace site = postgres ? servers.NewWorkspace() : new Workspace();
        if (postgres)
        {
            await Restore(site, folder);
            site.Peek(session =>
                session.Execute("DELETE FROM series; DELETE FROM sweep_stop; UPDATE batch SET finished_at = NULL, attempts = 0")
            );
            await site.StartWorker();
            await Publish(site, File.ReadAllBytes(Path.Combine(folder, "solve-batch.json")));
            await Running.Until(() => site.Count("stops WHERE reason = 'converged'") == 4, () => "the sample message to be solved");
        }
        else
        {
            File.Copy(Path.Combine(folder, "sweep.db"), site.PathOf("sweep.db"));
            Assert.Contains("last 2", (await site.Sweep("report", "selection")).Succeeded().Errors);
            long solves = site.Count("solves");
            (await site.Compute(Path.Combine(folder, "study.toml"))).Succeeded();
            Assert.Equal(solves, site.Count("solves"));
        }

        double anharmonicity = 16.857629 / 0.9481176 * 2.9 * 2.9;
        var rows = await site.Query(
            "SELECT energy FROM levels JOIN stops USING (study, molecule, variant, potential, j, method, options, size) "
                + "WHERE variant = 'a=2.9' AND v = 0"
        );
        Assert.Equal(2, rows.Count);
        Assert.All(rows, row => Assert.Equal(Math.Sqrt(5000 * anharmonicity) - anharmonicity / 4, (double)row["energy"], 2e-3));
        Assert.Equal(2, site.Count("warnings WHERE about = 'lines' AND message LIKE '%triplet%'"));
    }

    [Fact]
    public async Task Its_queued_message_is_solved()
    {
        using Workspace cluster = servers.NewWorkspace();
        await Restore(cluster, Folder);

        // Undo the batch that the sample message stands for, and let a worker of this release do it again.
        byte[] message = File.ReadAllBytes(Path.Combine(Folder, "solve-batch.json"));
        JsonElement body = JsonDocument.Parse(message).RootElement.GetProperty("message");
        cluster.Peek(session =>
            session.Execute(
                "CREATE TABLE kept AS SELECT * FROM result; DELETE FROM result; "
                    + "UPDATE batch SET finished_at = NULL, attempts = 0 WHERE id = @id",
                new { id = body.GetProperty("batchId").GetString() }
            )
        );
        await cluster.StartWorker();
        await Publish(cluster, message);
        await Running.Until(() => cluster.StoredSolves() > 0, () => "the sample message to be solved");
        Assert.Equal(
            body.GetProperty("problems").EnumerateArray().Sum(problem => problem.GetProperty("settings").GetArrayLength()),
            cluster.Count(
                "levels JOIN kept k ON solve_id = problem_key || '-' || method_key || '-' || "
                    + "requested_size WHERE v = 0 AND abs(energy - k.energies[1]) < 1e-6"
            )
        );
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

    private static async Task Restore(Workspace site, string folder) =>
        (
            await site.Launch(
                    "psql",
                    site.Environment["SWEEP_DB"],
                    "--quiet",
                    "--set=ON_ERROR_STOP=1",
                    "--file",
                    Path.Combine(folder, "postgres.sql")
                )
                .End()
        ).Succeeded();

    private Task Publish(Workspace cluster, byte[] message) =>
        servers.OnQueue(
            cluster,
            async (channel, queue) =>
                await channel.BasicPublishAsync(
                    queue,
                    "",
                    true,
                    new BasicProperties { ContentType = "application/vnd.masstransit+json" },
                    message
                ),
            ofFirstRelease: true
        );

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

        // The study file still reads, and all but the table's solve and the fit's four keep their identities.
        Assert.Contains(
            "5 solves to compute, 19 already stored",
            (await workspace.Compute(Path.Combine(Folder, "study.toml"))).Succeeded().Errors
        );
    }
}
