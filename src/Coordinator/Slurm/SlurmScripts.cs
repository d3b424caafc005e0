using Sweep.Coordinator.Servers;
using Sweep.Infrastructure;
using Sweep.Reporting.Text;

namespace Sweep.Coordinator.Slurm;

/// <summary>A batch script, and the sbatch command that submits it.</summary>
internal sealed record SlurmScript(string Path, string Text, string[] Command);

/// <summary>The jobs of one study. They hold no password, and every path in them is a full one.</summary>
/// <param name="Coordinating">The arguments of the coordinator's command, beside the servers' addresses.</param>
/// <param name="Options">For sbatch, for every job.</param>
internal sealed record SlurmScripts(ClusterFolder Folder, string Study, int Workers, string Idle, string[] Coordinating, string[] Options)
{
    /// <summary>The servers and the coordinator get a core for so many workers.</summary>
    private const int WorkersPerHeadCore = 12;

    private const int MostHeadCores = 8;

    /// <summary>The variables that name servers outside the folder, each of which is kept in a private file.</summary>
    public IReadOnlyCollection<string> Settings { get; init; } = [];

    private static string Sweep => Words(OwnProgram.Command);

    private string[] Servers => Settings.Count > 0 ? [] : ["--cluster", Folder["."]];

    private string Exports => string.Concat(Settings.Select(name => $"export {name}_FILE={Shell.Word(FileOf(name))}\n"));

    private string Worker =>
        $"{Sweep} worker {Words([.. Servers, "--exit-when-idle", Idle])} --slots \"${{SLURM_CPUS_PER_TASK:-$SLURM_CPUS_ON_NODE}}\"";

    public string FileOf(string setting) => Folder[setting.ToLowerInvariant().Replace('_', '-')];

    /// <summary>The job of the servers and the coordinator. Requeued, it would come back after its workers had gone.</summary>
    /// <param name="options">For this job alone.</param>
    public SlurmScript Head(ServerPrograms? programs, string[] options)
    {
        string[] folders = programs is null ? [] : [programs.Postgres, Path.GetDirectoryName(programs.Rabbit)!, programs.Erlang];
        string path = folders.Length == 0 ? "" : $"export PATH={Shell.Word(string.Join(':', folders.Distinct()))}:\"$PATH\"\n";
        return Script(
            "coordinator",
            "%j",
            ["--no-requeue"],
            $"""
            {path}trap : TERM INT
            {Coordinator(["--start-servers", $"{Workers}"])}
            code=$?
            # A coordinator that was killed, as for want of memory, has left its servers running.
            [ $code -lt 128 ] || {Sweep} servers stop {Shell.Word(Folder["."])}
            exit $code
            """,
            [.. Options, $"--cpus-per-task={Math.Clamp(Workers / WorkersPerHeadCore, 1, MostHeadCores)}", .. options],
            []
        );
    }

    /// <summary>Workers that wait for the head's job to start, and do not stay if that has ended meanwhile.</summary>
    public SlurmScript ArrayAfter(string head) =>
        Array(
            $"""
            case $(squeue --noheader --format=%T --jobs={head} 2>&1) in '' | *'Invalid job id'*) exit 0 ;; esac
            exec {Worker}
            """,
            [$"--dependency=after:{head}"]
        );

    /// <summary>Workers for servers that run already. The first also coordinates.</summary>
    public SlurmScript ArrayAlone() =>
        Array(
            $"""
            {Exports}worker=({Worker})
            [ "$SLURM_ARRAY_TASK_ID" = 1 ] || exec "${"{worker[@]}"}"
            "${"{worker[@]}"}" &
            trap 'kill $! 2>/dev/null; wait' EXIT
            {Coordinator([])}
            """,
            []
        );

    private static string Words(IEnumerable<string> words) => string.Join(' ', words.Select(Shell.Word));

    private string Coordinator(string[] more) =>
        $"{Sweep} {Words([Commands.SlurmCoordinatorCommand.Verb, .. Coordinating, "--folder", Folder["."], .. Servers, .. more])}";

    private SlurmScript Array(string body, string[] last) =>
        Script("worker", "%A_%a", ["--requeue"], body, Options, [$"--array=1-{Workers}", .. last]);

    /// <param name="defaults">In the script, where the user's options override them.</param>
    /// <param name="last">After the user's options, which they override.</param>
    private SlurmScript Script(string role, string id, string[] defaults, string body, string[] options, string[] last)
    {
        string file = Folder[$"{role}.sh"],
            log = $"{Folder["logs"].Replace("%", "%%", StringComparison.Ordinal)}/{role}-{id}.log",
            name = string.Concat(Study.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
        string[] directives = [$"--job-name=sweep-{name}-{role}", "--nodes=1", "--ntasks=1", "--open-mode=append", .. defaults];
        return new SlurmScript(
            file,
            $"#!/bin/bash\n{string.Concat(directives.Select(directive => $"#SBATCH {directive}\n"))}{body}\n",
            ["sbatch", "--parsable", $"--output={log}", .. options, .. last, file]
        );
    }
}
