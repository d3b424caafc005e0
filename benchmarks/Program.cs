using Sweep.Benchmarks;

await (
    args switch
    {
        ["kernels"] => KernelComparison.PrintAsync(),
        [KernelComparison.ChildCommand] => KernelComparison.MeasureAsync(),
        ["pipeline"] => Pipeline.PrintAsync(),
        ["scale"] => Scale.PrintAsync(),
        ["soak"] => Soak.PrintAsync(10_000_000),
        ["soak", var solves] => Soak.PrintAsync(int.Parse(solves)),
        ["paper"] => PaperClaims.PrintAsync(),
        _ => throw new ArgumentException("Usage: benchmarks/run [kernels | pipeline | scale | soak [SOLVES] | paper]"),
    }
);
