namespace Sweep.Studies.Input;

/// <summary>Where an input came from: a file and a line, a file alone, or a command-line option.</summary>
internal readonly record struct Place(string Source, int Line = 0)
{
    public InputException Error(string cause) => new($"{this}: {cause}");

    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;
}

/// <summary>Bad input, which ends a command with exit code 2.</summary>
internal sealed class InputException(string message) : Exception(message);
