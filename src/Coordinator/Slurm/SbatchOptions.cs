using Sweep.Studies.Input;

namespace Sweep.Coordinator.Slurm;

/// <summary>Checks the options that go on to sbatch.</summary>
internal static class SbatchOptions
{
    /// <summary>Those that would undo how the jobs are tied together, each with what to do instead.</summary>
    private static readonly (string Long, string? Short, string Advice)[] Reserved =
    [
        ("--array", "-a", "give --workers"),
        ("--output", "-o", "each job has its own log, in the servers' folder"),
        ("--wrap", null, "Sweep writes the scripts"),
        ("--test-only", null, "use --dry-run"),
        ("--wait", "-W", "give --wait before any --"),
        ("--quiet", "-Q", "Sweep needs the job's id"),
        ("--clusters", "-M", "log in to that cluster"),
    ];

    /// <exception cref="InputException">One is no option, or is Sweep's own to set.</exception>
    public static string[] Check(IEnumerable<string> words)
    {
        string[] options = [.. words];
        foreach (var (i, word) in options.Index())
        {
            bool isValue = i > 0 && options[i - 1].StartsWith('-') && !options[i - 1].Contains('=', StringComparison.Ordinal);
            if (!word.StartsWith('-') && !isValue)
                throw new InputException(
                    $"'{word}' is no option of sweep slurm or of sbatch; the study comes first, and sbatch's options after it"
                );
            RequireOneTask(word, options.ElementAtOrDefault(i + 1));
            foreach (var (name, letter, advice) in Reserved)
            {
                if (word.Split('=')[0] == name || (letter is not null && word.StartsWith(letter, StringComparison.Ordinal)))
                    throw new InputException($"{word} cannot go to sbatch; {advice}");
            }
        }

        return options;
    }

    /// <summary>Each job is one process, so further nodes or tasks would stand idle.</summary>
    private static void RequireOneTask(string word, string? next)
    {
        string? count = word.Split('=') switch
        {
            ["--nodes" or "--ntasks" or "--ntasks-per-node" or "-N" or "-n"] => next,
            ["--nodes" or "--ntasks" or "--ntasks-per-node", var value] => value,
            [['-', 'N' or 'n', .. var value]] => value,
            _ => null,
        };
        if (count is not (null or "1"))
            throw new InputException($"{word} cannot go to sbatch, since a worker is one process; give --workers and --cpus-per-task");
    }
}
