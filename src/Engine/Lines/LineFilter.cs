namespace Sweep.Engine.Lines;

/// <summary>The v and J that were asked for, in a form that is quick to look up.</summary>
internal sealed class LineFilter(LineOptions options)
{
    private readonly bool[]? upperV = Marks(options.UpperV, "v"),
        lowerV = Marks(options.LowerV, "v"),
        j = Marks(options.J, "j");

    public int LastUpperV => (upperV?.Length ?? short.MaxValue) - 1;

    public bool HasUpperV(int v) => Has(upperV, v);

    public bool HasLowerV(int v) => Has(lowerV, v);

    public bool HasJ(int value) => Has(j, value);

    [MethodImpl(AggressiveInlining)]
    private static bool Has(bool[]? marks, int value) => marks is null || (value < marks.Length && marks[value]);

    private static bool[]? Marks(IReadOnlyCollection<int>? values, string key)
    {
        if (values is null)
            return null;
        if (values.Count == 0 || values.Min() < 0 || values.Max() > Molecules.Molecule.MaxJ)
            throw new InvalidInputException(Invariant($"{key} must be one or more numbers from 0 to {Molecules.Molecule.MaxJ}"), key);
        var marks = new bool[values.Max() + 1];
        foreach (int value in values)
            marks[value] = true;
        return marks;
    }
}
