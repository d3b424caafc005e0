using Sweep.Coordinator.Running;
using Sweep.Coordinator.Servers;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Slurm;

/// <summary>A job, or one or more tasks of an array.</summary>
/// <param name="Id">The job's, or its array's.</param>
/// <param name="Tasks">Such as 3, or 5-50 for those that wait.</param>
/// <param name="Reason">Why it waits, in Slurm's words.</param>
internal sealed record QueuedJob(string Id, string Tasks, string State, string Reason)
{
    public bool IsWaiting => State == "PENDING";

    public bool IsEnding => State == "COMPLETING";

    public bool HasFirstTask => Tasks.Split('-', ',', '%')[0] == "1";
}

/// <summary>Slurm, by way of its commands.</summary>
internal static class SlurmQueue
{
    /// <summary>The job that this process runs in, or its array.</summary>
    public static string? OwnJob =>
        Environment.GetEnvironmentVariable("SLURM_ARRAY_JOB_ID") ?? Environment.GetEnvironmentVariable("SLURM_JOB_ID");

    /// <summary>The user's jobs that wait or run; null if Slurm does not answer.</summary>
    public static List<QueuedJob>? Jobs() =>
        Run(["squeue", "--noheader", "--all", $"--user={Environment.UserName}", "--format=%F %K %T %r"]) is (0, var output, _)
            ?
            [
                .. output
                    .Split('\n')
                    .Select(line => line.Trim().Split(' ', 4))
                    .Where(cells => cells.Length == 4)
                    .Select(cells => new QueuedJob(cells[0], cells[1], cells[2], cells[3])),
            ]
            : null;

    public static bool HasEnded(string job) => Jobs()?.TrueForAll(queued => queued.Id != job) == true;

    /// <summary>Returns the job's id.</summary>
    /// <param name="command">sbatch and its arguments.</param>
    /// <exception cref="InputException">Slurm refused it.</exception>
    public static string Submit(string[] command, Action<string> tell)
    {
        var (code, output, errors) = Run(command);
        string id = output.Split('\n')[^1].Split(';')[0];
        if (code != 0 || !long.TryParse(id, out _))
            throw new InputException($"Slurm did not take the job:\n{(errors.Length > 0 ? errors : output)}");
        if (errors.Length > 0)
            tell(errors);
        return id;
    }

    public static void Cancel(string job) => Run(["scancel", "--quiet", job]);

    /// <exception cref="InputException">This is no machine of a Slurm cluster.</exception>
    /// <exception cref="IncompleteException">Slurm does not answer.</exception>
    public static List<QueuedJob> RequireJobs() =>
        !Programs.In(Programs.SearchPath, "sbatch").Any()
            ? throw new InputException("cannot find sbatch; run this on a login node of a Slurm cluster, or see the scripts with --dry-run")
            : Jobs() ?? throw new IncompleteException("Slurm does not answer; see what squeue says, and try again");

    /// <summary>Slurm stores a job's environment, so no password goes with it. A user's SQUEUE_ settings would hide jobs.</summary>
    private static (int Code, string Output, string Errors) Run(string[] command) =>
        Programs.In(Programs.SearchPath, command[0]).FirstOrDefault() is { } program
            ? Programs.Run([program, .. command[1..]], configure: start =>
                start.Forget("SWEEP_DB", "SWEEP_BROKER", "SWEEP_CLUSTER", "SWEEP_TO_", "SWEEP_SERVE_", "SQUEUE_", "SCANCEL_")
            )
            : (127, "", $"cannot find {command[0]}");
}
