using Sweep.Studies.Input;

namespace Sweep.Coordinator.Slurm;

/// <summary>Checks the options that go on to sbatch.</summary>
internal static class SbatchOptions
{
    /// <summary>Those that would undo how the jobs are tied together, each with what to do instead.</summary>
    private static readonly (string Long, string? Short, string Advice)[] Reserved =
    [
        ("--array", "-a", "give --workers"),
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
            foreach (var (name, letter, advice) in Reserved)
            {
                if (word.Split('=')[0] == name || (letter is not null && word.StartsWith(letter, StringComparison.Ordinal)))
                    throw new InputException($"{word} cannot go to sbatch; {advice}");
            }
        }

        return options;
    }
}
