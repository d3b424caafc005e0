namespace Sweep.Coordinator.Help;

/// <summary>Names that the help lists under one heading.</summary>
internal sealed record HelpGroup(string Title, string Names)
{
    public string[] Members { get; } = Names.Split(' ');
}

/// <summary>The order in which the help shows commands and options. A potential's own parameters are shown with that potential.</summary>
internal static class HelpGroups
{
    public static HelpGroup[] Commands { get; } =
    [
        new("One molecule", "solve fit lines franck-condon import"),
        new("Studies", "init run status report serve query export copy cancel retry delete"),
        new("Clusters", "slurm servers submit worker"),
        new("Help", "help completion"),
    ];

    /// <summary>What most people need, for the commands that have too many options for one screen.</summary>
    public static Dictionary<string, HelpGroup> Common { get; } =
        new()
        {
            ["solve"] = new("Options", "atoms r-unit energy-unit potential j properties quasibound plot output-unit format"),
            ["fit"] = new("Options", "form atoms levels transitions terms fix free out plot format"),
            ["lines"] = new("Options", "atoms dipole v j wavenumber temperature plot format out"),
        };

    private static readonly HelpGroup Molecule = new("The molecule", "name potential reduced-mass charge formula parameters max-energy");

    private static readonly HelpGroup Points = new(
        "Points",
        "r-unit energy-unit r-column energy-column limit exclude suspects cardinal extrapolation"
    );

    private static readonly HelpGroup State = new(
        "State and isotopes",
        "omega symmetry multiplicity reference-atoms atom-charges centrifugal-shift"
    );

    /// <summary>The further options of those commands.</summary>
    public static Dictionary<string, HelpGroup[]> Further { get; } =
        new()
        {
            ["solve"] =
            [
                Molecule,
                Points,
                new("Fitting a form to them", "fix free weight-column cutoff terms"),
                new("The method", "method size beta z0 range solver tolerance bound-by except-last"),
                new("Wavefunctions", "wavefunctions v points"),
                State,
            ],
            ["fit"] =
            [
                Molecule,
                Points,
                new("Weights", "weight-column cutoff"),
                new("Measured levels", "v-column origin"),
                new(
                    "Measured lines",
                    "state uncertainty marvel-labels adiabatic-1-terms adiabatic-2-terms centrifugal-1-terms centrifugal-2-terms "
                        + "predict-v predict-j"
                ),
                State,
            ],
            ["lines"] =
            [
                Molecule,
                Points,
                new("The dipole", "dipole-column dipole-file dipole-unit dipole-re dipole-r-column dipole-r-unit"),
                new("Which lines", "v-upper v-lower delta-v threshold quasibound max-width"),
                new("An upper state", "upper term-energy upper-potential upper-omega upper-limit"),
                new("A spectrum", "doppler lorentz step"),
                new("Output", "levels keep-noise air-width self-width temperature-exponent threads"),
                State,
            ],
        };
}
