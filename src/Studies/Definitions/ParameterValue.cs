using Sweep.Engine.Catalogues;

namespace Sweep.Studies.Definitions;

/// <summary>One value of a parameter, in the engine's units.</summary>
internal abstract record ParameterValue
{
    /// <summary>How it reads in a label.</summary>
    public string Text => ParameterSet.Describe(Stored);

    /// <summary>As a <see cref="ParameterSet"/> holds it.</summary>
    public abstract object Stored { get; }

    public sealed record Number(double Value) : ParameterValue
    {
        public override object Stored => Value;
    }

    public sealed record List(double[] Values) : ParameterValue
    {
        public override object Stored => Values;
    }

    public sealed record Word(string Value) : ParameterValue
    {
        public override object Stored => Value;
    }
}
