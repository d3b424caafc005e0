using System.Diagnostics;
using RabbitMQ.Client;

namespace Sweep.Tool.Tests.Cluster;

/// <summary>Real servers and separate processes. Each fault must end with the levels of an undisturbed run, stored once.</summary>
public sealed class FaultTests(ServersFixture servers) : IDisposable
{
    private readonly Workspace cluster = servers.NewWorkspace();

    private string Study => cluster.Write("study.toml", Studies.Lengthy);

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task A_worker_killed_in_the_middle_of_a_batch()
    {
        cluster.Intervals = cluster.Intervals with { Standstill = TimeSpan.FromSeconds(1) };
        Running victim = await cluster.StartWorker(),
            run = cluster.StartStudy(Study);
        await cluster.Midway();
        const string inHand = "batch WHERE finished_at IS NULL AND attempts > 0";
        await victim.Signal("STOP");
        while (cluster.Count(inHand) < 2) // of two in hand, only one can be about to commit
        {
            await victim.Signal("CONT");
            await victim.Signal("STOP");
        }

        await victim.Signal("KILL");
        Assert.True(cluster.Count(inHand) > 0);
        await run.Says("no worker is listening");

        await cluster.StartWorker("--slots", "2");
        (await run.End()).Succeeded();
        await cluster.AssertLengthyIsWhole();
    }

    [Fact]
    public async Task The_queue_purged()
    {
        cluster.Intervals = cluster.Intervals with { Standstill = TimeSpan.FromSeconds(1) };
        await cluster.StartWorker();
        Running run = cluster.StartStudy(Study);
        await cluster.Midway();
        await servers.OnQueue(cluster, async (channel, queue) => Assert.True(await channel.QueuePurgeAsync(queue) > 0));
        (await run.End()).Succeeded();
        Assert.Contains("queueing them again", run.Errors);
        await cluster.AssertLengthyIsWhole();
    }

    [Fact]
    public async Task Every_message_delivered_twice()
    {
        (await cluster.Sweep("submit", Study)).Succeeded();
        await servers.OnQueue(cluster, async (channel, queue) =>
        {
            for (uint left = await channel.MessageCountAsync(queue); left > 0; left--)
            {
                BasicGetResult message = await channel.BasicGetAsync(queue, autoAck: true);
                for (int copy = 0; copy < 2; copy++)
                    await channel.BasicPublishAsync(
                        queue,
                        "",
                        true,
                        new BasicProperties(message.BasicProperties) { Priority = 0 },
                        message.Body
                    );
            }

            Assert.Equal(2 * cluster.Count("batch"), await channel.MessageCountAsync(queue));
        });

        await Task.WhenAll(cluster.StartWorker(), cluster.StartWorker());
        (await cluster.Sweep("status", "lengthy", "--watch")).Succeeded();
        await cluster.AssertLengthyIsWhole();
    }

    [Fact]
    public async Task Undecodable_messages_and_another_numerics_version_go_to_the_error_queue()
    {
        (await cluster.Sweep("submit", Study)).Succeeded();
        await servers.OnQueue(cluster, async (channel, queue) =>
        {
            BasicGetResult real = await channel.BasicGetAsync(queue, autoAck: true);
            string text = System.Text.Encoding.UTF8.GetString(real.Body.Span),
                newer = System.Text.RegularExpressions.Regex.Replace(text, "\"numericsVersion\": ?1", "\"numericsVersion\":99");
            Assert.NotEqual(text, newer);
            foreach (string body in new[] { "\0\u0001 not JSON", text.Replace("SolveBatch", "Unknown") })
                await channel.BasicPublishAsync(
                    queue,
                    "",
                    true,
                    new BasicProperties { ContentType = real.BasicProperties.ContentType, Priority = 9 },
                    System.Text.Encoding.UTF8.GetBytes(body)
                );
            await channel.BasicPublishAsync(
                queue,
                "",
                true,
                new BasicProperties(real.BasicProperties),
                System.Text.Encoding.UTF8.GetBytes(newer)
            );
        });

        await cluster.StartWorker("--slots", "2");
        Finished watched = (await cluster.Sweep("status", "lengthy", "--watch")).Exited(1);
        Assert.Contains("needs numerics version 99", watched.Errors);
        Assert.Contains("the error queue holds 3 messages", watched.Errors);
        Assert.Equal(Studies.LengthySolves - (int)(await cluster.Status("lengthy"))["failed"], cluster.StoredSolves());

        Assert.Contains("cleared 3 messages", (await cluster.Sweep("retry", "lengthy")).Succeeded().Errors);
        (await cluster.Sweep("status", "lengthy", "--watch")).Succeeded();
        await cluster.AssertLengthyIsWhole();
    }

    [Fact]
    public async Task SIGTERM_finishes_short_work_and_gives_back_long_work()
    {
        Running worker = await cluster.StartWorker("--slots", "2");
        string endless = Studies.Repeated(Studies.Small("endless", "2000"), 500);
        (await cluster.Sweep("submit", cluster.Write("endless.toml", endless))).Succeeded();
        (await cluster.Sweep("submit", Study)).Succeeded();
        await cluster.Midway();
        await worker.Signal("TERM");
        (await worker.End()).Succeeded();
        Assert.Equal(0, cluster.Count("batch WHERE finished_at IS NULL AND attempts > 0"));
        await servers.OnQueue(cluster, async (channel, queue) =>
            Assert.Equal(cluster.Count("batch WHERE finished_at IS NULL"), await channel.MessageCountAsync(queue))
        );

        (await cluster.Sweep("cancel", "endless")).Succeeded();
        await cluster.StartWorker("--slots", "2");
        (await cluster.Sweep("status", "lengthy", "--watch")).Succeeded();
        await cluster.AssertLengthyIsWhole();
    }

    [Fact]
    public async Task A_solve_that_kills_every_process_fails_alone_and_costs_one_worker()
    {
        cluster.SharesProcesses = false; // a shared process has the memory of earlier commands
        Running[] workers = await Task.WhenAll(cluster.StartWorker(), cluster.StartWorker());
        Running run = cluster.StartStudy(cluster.Write("poison.toml", Studies.Dense("poison", "[9000, 300, 400, 500]")));
        int kills = await KillLargeProcesses(workers, run);

        Assert.Contains("killed its process", (await run.End()).Exited(1).Errors);
        Assert.Equal((3, 1), (kills, workers.Count(worker => worker.HasExited)));
        Assert.Equal(
            (3, 1),
            (cluster.Count("solves WHERE status = 'ok'"), cluster.Count("solves WHERE status = 'failed' AND size = 9000"))
        );
        Assert.Equal(1, (int)(await cluster.Status("poison"))["failed"]);
    }

    [Fact]
    public async Task A_line_list_that_kills_every_process_fails_alone_and_costs_one_worker()
    {
        cluster.SharesProcesses = false;
        const string study = """
            name = "poison"
            [[molecule]]
            name = "salt"
            atoms = ["Na", "Cl"]
            potential = "morse"
            de = 34000
            re = 2.36
            alpha = 0.9
            dipole = [9, 3, 0.1]
            [[lines]]
            name = "long"
            v = "0..110"
            [[lines]]
            name = "short"
            v = "0..1"
            """;
        Running[] workers = await Task.WhenAll(cluster.StartWorker(), cluster.StartWorker());
        Running run = cluster.StartStudy(cluster.Write("poison.toml", study));
        int kills = await KillLargeProcesses(workers, run);

        Assert.Contains("the analysis killed its process", (await run.End()).Exited(1).Errors);
        Assert.Equal((3, 1), (kills, workers.Count(worker => worker.HasExited)));
        Assert.Equal(["short"], (await cluster.Query("SELECT DISTINCT list FROM lines")).Select(row => (string)row["list"]));
        Assert.Equal(1, (int)(await cluster.Status("poison"))["failed"]);
    }

    /// <summary>Plays a node's out-of-memory killer until the run ends, and counts its kills.</summary>
    private static async Task<int> KillLargeProcesses(Running[] workers, Running run)
    {
        const long limit = 280 << 20;
        int kills = 0;
        await Running.Until(
            () =>
            {
                kills += workers
                    .Where(worker => !worker.HasExited)
                    .SelectMany(worker => WithChildren(worker.Id))
                    .Count(id => KillIfLarger(id, limit));
                return run.HasExited;
            },
            () => $"the run to end:\n{run.Errors}",
            seconds: 900
        );
        return kills;
    }

    private static int[] WithChildren(int id)
    {
        try
        {
            return
            [
                id,
                .. Directory
                    .GetDirectories($"/proc/{id}/task")
                    .SelectMany(task => File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    .Select(int.Parse),
            ];
        }
        catch (IOException)
        {
            return []; // a thread has just ended
        }
    }

    private static bool KillIfLarger(int id, long bytes)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            if (process.WorkingSet64 <= bytes)
                return false;
            process.Kill();
            return process.WaitForExit(10_000);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false; // it has just ended
        }
    }
}
