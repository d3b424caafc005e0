using System.Diagnostics;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Slurm;
using Sweep.Storage.Databases;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Servers;

/// <summary>Starts and stops the PostgreSQL and the RabbitMQ of one folder, as the user who runs Sweep.</summary>
internal sealed class PrivateServers(ClusterFolder folder, Action<string> tell)
{
    /// <summary>Enough for some 400 busy workers.</summary>
    public const int UsualConnections = 500;

    private const int LogLinesShown = 8;

    /// <summary>Long, since recovering from a crash on a shared disk can be.</summary>
    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(15);

    private readonly PostgresServer postgres = new(folder);

    /// <summary>
    /// Whether any of them may be running. On another machine that cannot be seen, and is assumed unless their job has ended:
    /// two servers on one folder would destroy its data.
    /// </summary>
    public bool MayBeRunning =>
        folder.Record is { Processes.Length: > 0 } record
        && (record.IsHere ? record.Processes.Any(process => process.IsRunning) : record.Job is null || !SlurmQueue.HasEnded(record.Job));

    public bool AreAllRunning =>
        folder.Record is { IsReady: true, IsHere: true } record && record.Processes.All(process => process.IsRunning);

    /// <exception cref="InputException">They could not be started by this user on this machine.</exception>
    public ServerPrograms FindPrograms()
    {
        folder.RequireUsable();
        return Environment.IsPrivilegedProcess
            ? throw new InputException("PostgreSQL refuses to run as root; run this as an ordinary user")
            : ServerPrograms.Find(postgres.Major);
    }

    /// <summary>Returns once both answer. If either fails, neither is left running.</summary>
    /// <returns>False if they were running already.</returns>
    public async Task<bool> StartAsync(Listening listening, int connections, CancellationToken cancellation)
    {
        if (ClusterFolder.IsOne(folder.Name) && AreAllRunning)
            return false;
        ServerPrograms programs = FindPrograms();
        folder.Create();
        using IDisposable locked = await folder.LockAsync(cancellation);
        if (AreAllRunning)
            return false;
        if (SlurmRecord.HeadOf(folder) is { } job)
            throw new IncompleteException(
                $"Slurm job {job.Id} runs the servers of {folder.Name}, or is waiting to; let it end, or end it with: scancel {job.Id}"
            );
        await HaltAsync(force: false);

        ServerRecord before = folder.Record;
        int[] ports = listening.FreePorts(before.DatabasePort, before.BrokerPort, 0, 0);
        if (listening.NeedsTls && (before.Host != listening.Host || !File.Exists(folder.Certificate)))
            listening.WriteCertificate(folder);
        folder.Record = new ServerRecord
        {
            Machine = System.Net.Dns.GetHostName(),
            Host = listening.Host,
            UsesTls = listening.NeedsTls,
            DatabasePort = ports[0],
            BrokerPort = ports[1],
            Job = SlurmQueue.OwnJob,
        };
        try
        {
            await LaunchAsync(programs, new RabbitServer(folder, programs, ports[2], ports[3]), listening, connections, cancellation);
            folder.Record = folder.Record with { IsReady = true };
            return true;
        }
        catch
        {
            await HaltAsync(force: false);
            throw;
        }
    }

    /// <param name="force">Whether servers on another machine are known to be gone.</param>
    /// <returns>False if none was running.</returns>
    public async Task<bool> StopAsync(bool force)
    {
        bool wereRunning = MayBeRunning;
        using IDisposable locked = await folder.LockAsync(CancellationToken.None);
        await HaltAsync(force);
        return wereRunning;
    }

    private async Task LaunchAsync(
        ServerPrograms programs,
        RabbitServer rabbit,
        Listening listening,
        int connections,
        CancellationToken cancellation
    )
    {
        ServerProcess Noted(ServerProcess process)
        {
            folder.Record = folder.Record with
            {
                Processes = [.. folder.Record.Processes.Where(other => other.Name != process.Name), process],
            };
            return process;
        }

        bool hadQueues = rabbit.HasQueues;
        ServerProcess mapper = Noted(rabbit.StartPortMapper()),
            broker = Noted(rabbit.Start(folder.Record, listening)),
            server = Noted(postgres.Start(programs, folder.Record, listening, connections));
        var address = new ClusterAddress(folder, folder.Record);
        using Database database = address.Database();
        if (!await AnswersAsync(server, () => Task.FromResult(database.Answers()), cancellation))
            throw Failed(server, postgres.Log);

        Task<bool> BrokerAnswers() => AnswersAsync(broker, () => address.Broker().AnswersAsync(cancellation), cancellation);
        bool answers = await BrokerAnswers();
        if (!answers && hadQueues && !broker.IsRunning)
        {
            // Another version of RabbitMQ may refuse them, and the database knows all that they held.
            tell("RabbitMQ could not use its old queues, and starts with none; no result is lost, and sweep retry queues a study again");
            rabbit.ForgetQueues();
            broker = Noted(rabbit.Start(folder.Record, listening));
            answers = await BrokerAnswers();
        }

        if (!answers || !mapper.IsRunning)
            throw Failed(broker, rabbit.Log);
        database.Prepare(create: true);
    }

    private static async Task<bool> AnswersAsync(ServerProcess server, Func<Task<bool>> answers, CancellationToken cancellation)
    {
        for (var waited = Stopwatch.StartNew(); server.IsRunning && waited.Elapsed < LongestStart; await Task.Delay(250, cancellation))
        {
            if (await answers())
                return true;
        }

        return false;
    }

    private static IncompleteException Failed(ServerProcess server, string log) =>
        new(
            $"{server.Name} {(server.IsRunning ? "does not answer" : "did not start")}; {log} ends:\n"
                + string.Join('\n', File.ReadLines(log).Where(line => line.Trim().Length > 0).TakeLast(LogLinesShown))
        );

    private async Task HaltAsync(bool force)
    {
        ServerRecord record = folder.Record;
        if (record.Processes.Length == 0)
            return;
        if (!record.IsHere)
        {
            await RequireGoneAsync(record, force);
            postgres.ForgetLock();
        }
        else
        {
            // The port mapper goes last, or RabbitMQ would start another.
            folder.Record = record with { IsReady = false };
            await Task.WhenAll(record.Processes[1..].Select(process => process.StopAsync()));
            await record.Processes[0].StopAsync();
        }

        folder.Record = record.Stopped;
    }

    private async Task RequireGoneAsync(ServerRecord record, bool force)
    {
        bool answers = record.UsesTls && await new ClusterAddress(folder, record).AnswerAsync(default) is not (false, false);
        if (answers || (!force && MayBeRunning))
            throw new IncompleteException(
                $"the servers of {folder.Name} were started on {record.Machine}"
                    + (record.Job is null ? "; " : $", in Slurm job {record.Job}; ")
                    + (
                        answers
                            ? $"they still run, so stop them there, as with: "
                                + $"srun --nodelist={record.Machine} sweep servers stop {folder.Word}"
                            : $"stop them there, or if they are surely gone, run: sweep servers stop {folder.Word} --force"
                    )
            );
    }
}
