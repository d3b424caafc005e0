using Sweep.Benchmarks;

await (
    args switch
    {
        ["kernels"] => KernelComparison.PrintUsualAsync(),
        ["large"] => KernelComparison.PrintLargeAsync(),
        [KernelComparison.ChildCommand, .. var works] => KernelComparison.MeasureAsync(works),
        ["sharing"] => Sharing.PrintAsync(),
        ["lines"] => LineComparison.PrintAsync(),
        ["commands"] => WholeCommands.PrintAsync(),
        ["pipeline"] => Pipeline.PrintAsync(),
        ["centre"] => Centre.PrintAsync(1),
        ["centre", var times] => Centre.PrintAsync(int.Parse(times)),
        ["nodes"] => Nodes.PrintAsync(),
        ["limit"] => Scale.PrintLimitAsync(1_000_000),
        ["limit", var molecules] => Scale.PrintLimitAsync(int.Parse(molecules)),
        ["scale"] => Scale.PrintAsync(),
        ["soak"] => Soak.PrintAsync(10_000_000),
        ["soak", var solves] => Soak.PrintAsync(int.Parse(solves)),
        ["serve"] => Serving.PrintAsync(2),
        ["serve", var rounds] => Serving.PrintAsync(int.Parse(rounds)),
        ["points"] => Task.Run(PointScans.Print),
        ["points", var folder] => Task.Run(() => RealScans.Print(folder)),
        ["fits"] => Task.Run(LineFits.PrintSimulated),
        ["fits", var study] => Task.Run(() => LineFits.PrintMeasured(study)),
        ["paper"] => PaperClaims.PrintAsync(),
        ["methods"] => Task.Run(MethodComparison.Print),
        ["formulas"] => Task.Run(FormulaSpeed.Print),
        ["steering"] => SteeredSweeps.PrintAsync(),
        _ => throw new ArgumentException(
            "Usage: benchmarks/run [kernels | large | sharing | lines | commands | serve [ROUNDS] | pipeline | centre [TIMES] | nodes"
                + " | scale | limit [MOLECULES] | soak [SOLVES] | points [FOLDER] | fits [STUDY] | paper | methods | formulas | steering]"
        ),
    }
);
