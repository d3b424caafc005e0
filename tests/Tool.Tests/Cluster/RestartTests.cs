namespace Sweep.Tool.Tests.Cluster;

/// <summary>Faults that strike a whole server, and so every test that would share it.</summary>
public sealed class RestartTests(PrivateServers servers) : IClassFixture<PrivateServers>, IDisposable
{
    private readonly Workspace cluster = servers.NewWorkspace();

    private string Study => cluster.Write("study.toml", Studies.Lengthy);

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task The_coordinator_killed_while_publishing_and_then_run_again()
    {
        // A memory alarm makes the broker stop taking messages, which holds the coordinator in the middle.
        (await cluster.Sweep("submit", cluster.Write("other.toml", Studies.Small("other", "20")))).Succeeded();
        await servers.Broker.Control("set_vm_memory_high_watermark", "0");
        try
        {
            Running first = cluster.StartStudy(Study);
            await Running.Until(() => cluster.Count("batch") > 1, () => "the first batches");
            await first.Signal("KILL");
        }
        finally
        {
            await servers.Broker.Control("set_vm_memory_high_watermark", "0.4");
        }

        Assert.Contains("missing from the queue", (await cluster.Sweep("status", "lengthy")).Errors);
        await cluster.StartWorker("--slots", "2");
        (await cluster.Compute(Study)).Succeeded();
        await cluster.AssertLengthyIsWhole();
    }

    [Fact]
    public async Task RabbitMQ_restarted_with_one_worker_started_before_it_is_back()
    {
        Running early = await cluster.StartWorker(),
            run = cluster.StartStudy(Study);
        await cluster.Midway();
        await early.Signal("STOP");
        await servers.Broker.Halt();
        await early.Signal("CONT");
        Running late = cluster.Start("worker", "--slots", "1");
        try
        {
            await Task.WhenAll(late.Says("Waiting for the broker"), early.Says("Connection Failed"));
            Assert.True(cluster.StoredSolves() < Studies.LengthySolves);
        }
        finally
        {
            await servers.Broker.Start();
        }

        (await run.End()).Succeeded();
        await cluster.AssertLengthyIsWhole();
        Assert.DoesNotContain("queueing them again", run.Errors); // the messages themselves survived
        Assert.DoesNotContain("   at ", early.Errors + late.Errors + run.Errors);
        await late.Says("is listening");
        await servers.OnQueue(cluster, (channel, queue) =>
            Running.Until(() => channel.ConsumerCountAsync(queue).Result == 2, () => "both workers to reconnect")
        );
    }

    [Fact]
    public async Task PostgreSQL_restarted_with_one_worker_started_before_it_is_back()
    {
        Running early = await cluster.StartWorker(),
            run = cluster.StartStudy(Study);
        await cluster.Midway();
        await servers.Postgres.Halt();
        Running late = cluster.Start("worker", "--slots", "1");
        try
        {
            await Task.WhenAll(
                early.Says("Waiting for the database"),
                late.Says("Waiting for the database"),
                run.Says("waiting for the database")
            );
        }
        finally
        {
            await servers.Postgres.Start();
        }

        (await run.End()).Succeeded();
        await late.Says("is listening");
        await cluster.AssertLengthyIsWhole();
    }

    [Fact]
    public async Task PostgreSQL_restarted_behind_PgBouncer()
    {
        int port = Servers.FreePort();
        string users = cluster.Write("users", $"\"{Servers.User}\" \"{Servers.Password}\"\n"),
            settings = cluster.Write(
                "pgbouncer.ini",
                $"""
                [databases]
                * = host=127.0.0.1 port={servers.PostgresPort}
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = {port}
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = {users}
                pool_mode = transaction
                server_login_retry = 2
                {(Environment.IsPrivilegedProcess ? "user = nobody" : "")}
                """
            );
        (await cluster.Launch("chmod", "a+rx", cluster.Folder).End()).Succeeded();
        await cluster.Launch("/usr/sbin/pgbouncer", settings).Says("process up");
        cluster.Environment["SWEEP_DB"] = cluster.Environment["SWEEP_DB"].Replace($":{servers.PostgresPort}", $":{port}");

        Running worker = await cluster.StartWorker(),
            run = cluster.StartStudy(Study);
        await cluster.Midway();
        await servers.Postgres.Halt();
        try
        {
            await worker.Says("Waiting for the database");
            await Task.Delay(TimeSpan.FromSeconds(3)); // longer than a batch's retries last
        }
        finally
        {
            await servers.Postgres.Start();
        }

        (await run.End(seconds: 120)).Succeeded();
        await cluster.AssertLengthyIsWhole();
    }

    [Fact]
    public async Task A_solve_that_outlasts_the_brokers_consumer_timeout_is_done_once()
    {
        await servers.Broker.Control(
            "eval",
            "application:set_env(rabbit, consumer_timeout, 500), application:set_env(rabbit, channel_tick_interval, 200)."
        );
        try
        {
            cluster.Environment["SWEEP_LOG_LEVEL"] = "debug";
            Running worker = await cluster.StartWorker();
            (await cluster.Compute(cluster.Write("slow.toml", Studies.Lasting(seconds: 4)))).Succeeded();
            Assert.Equal((1, 1), (cluster.Count("solves WHERE status = 'ok'"), cluster.Count("batch WHERE attempts = 1")));

            // From RabbitMQ 4.3, a classic queue has no consumer timeout to outlast.
            Assert.True(
                await servers.BrokerVersion() >= new Version(4, 3) || worker.Errors.Contains("delivery acknowledgement"),
                worker.Errors
            );
            (await cluster.Compute(cluster.Write("next.toml", Studies.Small("next", "40")))).Succeeded();
        }
        finally
        {
            await servers.Broker.Control(
                "eval",
                "application:set_env(rabbit, consumer_timeout, 1800000), application:set_env(rabbit, channel_tick_interval, 60000)."
            );
        }
    }

    [Fact]
    public async Task A_connection_limit_and_a_broker_alarm_are_named()
    {
        cluster.Intervals = cluster.Intervals with { Standstill = TimeSpan.FromSeconds(1) };
        string study = cluster.Write("small.toml", Studies.Small("small", "40"));
        (await cluster.Sweep("submit", study)).Succeeded();
        string limited = servers.AddRole(cluster, "ALL ON ALL TABLES IN SCHEMA public");
        servers.Administer($"ALTER ROLE role_{cluster.DatabaseName} CONNECTION LIMIT 0");
        (await cluster.Sweep("status", "--db", limited)).Complained(1, "max_connections");

        await servers.Broker.Control("set_vm_memory_high_watermark", "0");
        Running run;
        try
        {
            await (run = cluster.StartStudy(study)).Says("has an alarm (low on memory)");
            Assert.Contains("low on memory", (await cluster.Sweep("status")).Succeeded().Errors);
        }
        finally
        {
            await servers.Broker.Control("set_vm_memory_high_watermark", "0.4");
        }

        await cluster.StartWorker();
        (await run.End(seconds: 120)).Succeeded();
    }
}
