using Npgsql;
using RabbitMQ.Client;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;

namespace Sweep.Tool.Tests.Cluster;

/// <summary>When a worker counts as alive, as idle, and as too old.</summary>
public sealed class WorkerLifeTests(ServersFixture servers) : IDisposable
{
    private readonly Workspace cluster = servers.NewWorkspace();

    private string Small => cluster.Write("small.toml", Studies.Small("small", "40"));

    public void Dispose() => cluster.Dispose();

    [Theory]
    [InlineData("SWEEP_DB", "database")]
    [InlineData("SWEEP_BROKER", "broker")]
    public async Task A_server_that_never_answers_counts_as_idle_and_ends_the_worker_with_1(string variable, string server)
    {
        cluster.Environment[variable] = System.Text.RegularExpressions.Regex.Replace(
            cluster.Environment[variable],
            @":\d+/",
            $":{Servers.FreePort()}/"
        );
        Finished worker = (await cluster.Start("worker", "--exit-when-idle", "1s").End(seconds: 120)).Exited(1);
        Assert.Contains($"gave up after 1s without work: the {server} cannot be used", worker.Errors);
    }

    [Fact]
    public async Task Results_that_wait_for_a_lost_database_do_not_keep_a_worker_from_ending()
    {
        cluster.Intervals = cluster.Intervals with { Heartbeat = TimeSpan.FromSeconds(0.3) };
        (await cluster.Sweep("submit", cluster.Write("study.toml", Studies.Lengthy))).Succeeded();
        Running worker = await cluster.StartWorker("--slots", "1", "--exit-when-idle", "2s");
        await cluster.Midway();
        servers.SetReadOnly(cluster.DatabaseName, true);
        Assert.Contains("the database cannot be used", (await worker.End(seconds: 120)).Exited(1).Errors);
    }

    [Fact]
    public async Task The_heartbeat_goes_on_while_a_write_holds_the_connection()
    {
        cluster.Intervals = cluster.Intervals with { Heartbeat = TimeSpan.FromSeconds(0.3), Watchdog = TimeSpan.FromSeconds(1) };
        double Read(string sql) => (double)servers.Administer(sql, cluster.DatabaseName);
        (await cluster.Sweep("submit", Small)).Succeeded();
        using (NpgsqlConnection gate = servers.Connect(cluster.DatabaseName))
        {
            new NpgsqlCommand("BEGIN; LOCK TABLE series IN SHARE MODE", gate).ExecuteNonQuery();
            await cluster.StartWorker();
            await Running.Until(
                () => cluster.Count("pg_locks WHERE NOT granted AND relation = to_regclass('series')") > 0,
                () => "the write"
            );
            var (seen, lease) = (Read("SELECT seen_at FROM worker"), Read("SELECT lease_ends FROM batch"));
            await Running.Until(
                () => Read("SELECT seen_at FROM worker") > seen + 1 && Read("SELECT lease_ends FROM batch") > lease + 1,
                () => "heartbeats during the write",
                seconds: 40
            );
        }

        (await cluster.Sweep("status", "small", "--watch")).Succeeded();
    }

    [Fact]
    public async Task A_worker_of_an_earlier_release_gets_no_work_and_is_named()
    {
        (await cluster.Sweep("submit", Small)).Succeeded();
        servers.Administer(
            "INSERT INTO worker (host, cpu, process_id, slots, sweep_version, numerics_version, embedded, seen_at) "
                + "VALUES ('attic', '', 4711, 1, '1.1.0', 1, false, extract(epoch FROM now()) + 3600)",
            cluster.DatabaseName
        );
        await servers.OnQueue(
            cluster,
            async (channel, queue) =>
            {
                Assert.Matches("^sweep-[0-9a-f]+-n1$", queue);
                await channel.BasicConsumeAsync(queue, autoAck: true, new RabbitMQ.Client.Events.AsyncEventingBasicConsumer(channel));
                (await cluster.Sweep("submit", Small)).Succeeded();
                string said = (await cluster.Sweep("status")).Succeeded().Errors;
                Assert.All(["no worker is listening", "Sweep 1.1.0 is too old", "attic (process 4711)"], words =>
                    Assert.Contains(words, said)
                );
                await cluster.StartWorker();
                (await cluster.Start("status", "small", "--watch").End(seconds: 120)).Succeeded();
            },
            ofFirstRelease: true
        );
    }

    [Fact]
    public async Task An_analysis_from_a_child_process_is_the_same_to_the_bit()
    {
        using var laptop = new Workspace();
        (await cluster.Sweep("submit", cluster.Write("lists.toml", Studies.WithAnalyses))).Succeeded();
        servers.Administer("UPDATE batch SET attempts = 1", cluster.DatabaseName);
        Running worker = await cluster.StartWorker("--slots", "2");
        (await laptop.Compute(laptop.Write("lists.toml", Studies.WithAnalyses))).Succeeded();
        (await cluster.Sweep("status", "lists", "--watch")).Succeeded();

        Assert.Contains("runs in a child process", worker.Errors);
        Assert.All(["lines", "lifetimes", "constants", "warnings"], view => Assert.Equal(laptop.Rows(view), cluster.Rows(view)));
    }

    [Fact]
    public async Task Deleting_a_study_leaves_the_head_start_of_another_and_clears_an_abandoned_one()
    {
        (await cluster.Sweep("submit", Small)).Succeeded();
        servers.Administer(
            "INSERT INTO batch (id, study_id, round, solves, cost, attempts, failed, finished_at) "
                + "VALUES ('waiting', -5, 0, 1, 1, 0, 0, NULL), "
                + "('early', -5, 0, 1, 1, 0, 0, 1), "
                + "('done', -6, 0, 1, 1, 0, 0, extract(epoch FROM now())), ('abandoned', -7, 0, 1, 1, 0, 0, 1)",
            cluster.DatabaseName
        );
        (await cluster.Sweep("delete", "small")).Succeeded();
        Assert.Equal(["done", "early", "waiting"], cluster.Peek(session => session.List<string>("SELECT id FROM batch ORDER BY id")));
    }

    [Fact]
    public async Task A_long_batch_in_hand_is_not_timed_by_a_tiny_one_that_has_finished()
    {
        (await cluster.Sweep("submit", cluster.Write("two.toml", Studies.Small("two", "[40, 50]")))).Succeeded();
        servers.Administer(
            """
            DELETE FROM batch; UPDATE study SET round_cost = 60.001, round_started_at = round_started_at - 20;
            INSERT INTO batch (id, study_id, round, solves, cost, attempts, failed, worker_id, finished_at, lease_ends)
            SELECT 'tiny', id, round, 1, 0.001, 1, 0, 1, extract(epoch FROM now()), NULL FROM study UNION ALL
            SELECT 'long', id, round, 1, 60, 1, 0, 1, NULL, extract(epoch FROM now()) + 600 FROM study
            """,
            cluster.DatabaseName
        );
        StudyProgress progress = cluster.Peek(session =>
            StudyProgress.Of(session.Database, new StudyStore(session.Database).Find("two").Id)
        );
        Assert.Equal(60, progress.SecondsLeft.Value, 1e-6);
    }
}
