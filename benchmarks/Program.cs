using Sweep.Benchmarks;

await (
    args switch
    {
        ["kernels"] => KernelComparison.PrintAsync(),
        [KernelComparison.ChildCommand] => KernelComparison.MeasureAsync(),
        ["pipeline"] => Pipeline.PrintAsync(),
        ["scale"] => Scale.PrintAsync(),
        ["paper"] => PaperClaims.PrintAsync(),
        _ => throw new ArgumentException("Usage: benchmarks/run [kernels | pipeline | scale | paper]"),
    }
);
