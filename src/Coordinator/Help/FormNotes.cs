namespace Sweep.Coordinator.Help;

/// <summary>What the help says of one potential.</summary>
/// <param name="Example">The arguments of sweep solve.</param>
internal sealed record FormNote(string Title, string Formula, string Example)
{
    /// <summary>Of the parameters that mean something else in other forms.</summary>
    public Dictionary<string, string> Meanings { get; init; } = [];

    /// <summary>Options that go with it, though they are not its parameters.</summary>
    public (string Term, string Meaning)[] Further { get; init; } = [];
}

/// <summary>The formula of each potential, and the meaning of each parameter.</summary>
internal static class FormNotes
{
    private const string Surkus = "y_q = (r^q - r_ref^q) / (r^q + r_ref^q)";
    private const string Attraction = "u = sum of D_m(r) C_m / r^m, where D_m is the damping";
    private const string Series = "V = a0 z^2 (1 + a_1 z + a_2 z^2 + ...)\nz = ";
    private const string SeriesExample = "--atoms C,O --re 1.128 --a0 609000 --max-energy 10000 --potential";

    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["de"] = "The depth of the well.",
        ["re"] = "The distance at the minimum.",
        ["alpha"] = "The Morse exponent, which sets the well's width.",
        ["omega_e"] = "The harmonic wavenumber. This and the other constants may replace the form's own parameters.",
        ["omega_e_x_e"] = "The anharmonicity constant.",
        ["b_e"] = "The rotational constant, in place of re.",
        ["alpha_e"] = "The vibration-rotation constant.",
        ["d0"] = "The dissociation energy from v = 0.",
        ["beta"] = "The coefficients beta_0, beta_1 and so on.",
        ["q"] = "The power in y_q.",
        ["r_ref"] = "The centre of y_q. Default: re.",
        ["powers"] = "The powers m of the long-range terms, such as 6,8,10.",
        ["cn"] = "Their coefficients C_m, positive for attraction, in cm-1 angstrom^m.",
        ["damping"] = "The kind of damping function, as in Le Roy's LEVEL.",
        ["rho"] = "The inverse range of the damping.",
        ["s"] = "The damped terms go as r^s at short range. Default: -1.",
        ["max_energy"] = "Find only the levels up to this far above the minimum.",
        ["a0"] = "The leading coefficient.",
        ["coefficients"] = "a_1, a_2 and so on.",
        ["omega"] = "The electronic angular momentum along the axis. J starts there.",
        ["reference_atoms"] = "The isotopes that the curve, the constants or an ion's dipole belong to.",
        ["atom_charges"] = "The charge of each atom, such as 1,0, for another definition of an ion's reduced mass.",
        ["centrifugal_shift"] = "A number to add to J (J + 1) - omega^2.",
        ["adiabatic_1"] = "The u_i of the first atom, in cm-1.",
        ["adiabatic_2"] = "The u_i of the second atom, in cm-1.",
        ["centrifugal_1"] = "The t_i of the first atom.",
        ["centrifugal_2"] = "The t_i of the second atom.",
        ["adiabatic_1_limit"] = "u_limit of the first atom. Default: 0.",
        ["adiabatic_2_limit"] = "u_limit of the second atom. Default: 0.",
        ["centrifugal_1_limit"] = "t_limit of the first atom. Default: 0.",
        ["centrifugal_2_limit"] = "t_limit of the second atom. Default: 0.",
        ["adiabatic_p"] = "The power p in S.",
        ["adiabatic_q"] = "The power q in S. Default: p.",
        ["centrifugal_q"] = "The power q in R.",
        ["correction_r"] = "Distances in angstrom. The lists above are then the values of S and R there.",
        ["adiabatic_1_column"] = "The first atom's S, as a column of the file of points.",
        ["adiabatic_2_column"] = "The second atom's S, as a column of the file of points.",
        ["centrifugal_1_column"] = "The first atom's R, as a column of the file of points.",
        ["centrifugal_2_column"] = "The second atom's R, as a column of the file of points.",
        ["adiabatic_unit"] = "The unit of those columns of S, if their headings have none.",
    };

    public static Dictionary<string, FormNote> All { get; } =
        new()
        {
            ["morse"] = new(
                "The Morse potential.",
                "V = De (1 - y)^2\ny = exp(-alpha (r - re))",
                "--atoms C,O --potential morse --de \"11.2 eV\" --re 1.128 --alpha 2.3"
            ),
            ["gmp"] = new(
                "The Generalized Morse Potential, which is Morse's when eta = 1.",
                "V = De (1 + eta (y^2 - y) - y^eta)\ny = exp(-alpha (r - re))",
                "--atoms F,F --potential gmp --de 13400 --re 1.41 --alpha 3 --eta 1.8"
            )
            {
                Meanings = { ["eta"] = "The shape parameter, below 3.", ["gamma"] = "eta times alpha, in place of eta." },
            },
            ["etgp"] = new(
                "A sum of even-tempered Gaussians.",
                "V = sum of a_k exp(-alpha beta^k r^2), from k = 0",
                "--atoms O,O --potential etgp --coefficients -60000,600000 --alpha 0.4 --beta 6"
            )
            {
                Meanings =
                {
                    ["coefficients"] = "a_0, a_1 and so on.",
                    ["alpha"] = "The first exponent.",
                    ["beta"] = "The ratio of each exponent to the one before.",
                    ["near"] = "A distance that picks one of several wells.",
                },
            },
            ["table"] = new(
                "The likeliest curve through a file of points. Each level gets an uncertainty.",
                "A smooth curve through five or more points, with a wall inside them and a tail beyond.",
                "data/H2-fci.csv --atoms H,H --n 6"
            )
            {
                Meanings =
                {
                    ["limit"] = "The dissociation limit, from the points' own origin.",
                    ["n"] = "The power of a tail -Cn / r^n; 1 for an ion pair.",
                    ["cn"] = "Its coefficient, in cm-1 angstrom^n.",
                    ["exclude"] = "Distances to leave out.",
                    ["suspects"] = "Whether points that look wrong are left out. Default: drop.",
                    ["interpolation"] = "cubic reproduces work that used a spline. Default: adaptive, also called smooth.",
                },
            },
            ["formula"] = new(
                "Your own formula.",
                "Any arithmetic in r, in cm-1 and angstrom, with functions such as exp, log and sqrt.",
                "--atoms O,O --formula \"d * (1 - exp(-a * (r - r0)))^2\" --parameters d=42000,a=2.5,r0=1.2"
            )
            {
                Meanings = { ["formula"] = "The curve." },
                Further = [("--parameters NAME=VALUE,...", "The values of the names in it.")],
            },
            ["lj"] = new(
                "The Lennard-Jones (m, n) potential.",
                "V = De (n (re / r)^m - m (re / r)^n) / (m - n)",
                "--atoms Ar,Ar --potential lj --de 99.5 --re 3.76"
            )
            {
                Meanings = { ["m"] = "The power of the repulsion.", ["n"] = "The power of the attraction." },
            },
            ["emo"] = new(
                "The expanded Morse oscillator.",
                $"V = De (1 - exp(-beta(r) (r - re)))^2\nbeta(r) = sum of beta_i y_q^i\n{Surkus}",
                "--atoms 107Ag,H --potential emo --de 19250 --re 1.618 --beta 1.544,0.037,0.166"
            ),
            ["mlr"] = new(
                "Le Roy's Morse/long-range potential, whose tail is -u.",
                "V = De (1 - u(r) / u(re) exp(-beta(r) (r^p - re^p) / (r^p + re^p)))^2\n"
                    + $"beta(r) = y_p ln(2 De / u(re)) + (1 - y_p) sum of beta_i y_q^i\n{Surkus}, and y_p likewise\n{Attraction}",
                "--atoms Ar,Ar --potential mlr --de 100 --re 3.76 --beta 0.1,-0.2 --p 5 --q 3 --powers 6,8 --cn 3.1e5,2.2e6"
            )
            {
                Meanings =
                {
                    ["p"] = "The power in y_p, larger than the last of the powers m less the first.",
                    ["q"] = "The power in y_q. Default: p.",
                    ["beta_y"] = "Values of y_q. beta(r) is then the natural cubic spline through the beta at these.",
                    ["spin_orbit"] = "The atom's splitting. u is then an eigenvalue of the matrix of a Sigma and a Pi state.",
                    ["cn_pi"] = "The C_m of that Pi state.",
                    ["branch"] = "Which eigenvalue.",
                    ["retardation"] = "The wavenumber of the atom's line, which retards C3.",
                    ["extra_powers"] = "The powers of further terms, outside that matrix.",
                    ["extra_cn"] = "Their coefficients.",
                },
            },
            ["delr"] = new(
                "The double-exponential/long-range potential, which may have a barrier.",
                "V = A e^2 - B e - u, where A and B put the minimum -De at re\n"
                    + $"e = exp(-(r - re) sum of beta_i y_q^i)\n{Surkus}\n{Attraction}",
                "--atoms Ar,Ar --potential delr --de 100 --re 3.76 --beta 1.7 --powers 6 --cn 3.1e5 --damping douketis --rho 1.1"
            ),
            ["tiemann"] = new(
                "Tiemann's series, between an exponential wall and a long-range tail.",
                "V = -De + sum of a_i x^i from r_in to r_out, and -sum of C_m / r^m with a matching term beyond\nx = (r - re) / (r + b re)",
                "--atoms Ar,Ar --potential tiemann --de 100 --re 3.76 --coefficients 0,0,16000,-90000 --b 1 --r-in 3.3 --r-out 4.3 "
                    + "--powers 6 --cn 3.1e5"
            )
            {
                Meanings =
                {
                    ["coefficients"] = "a_0, a_1 and so on.",
                    ["b"] = "The constant in x.",
                    ["r_in"] = "Where the wall begins.",
                    ["r_out"] = "Where the tail begins.",
                    ["wall_power"] = "n, for a wall A + B / r^n in place of the exponential.",
                },
            },
            ["hfd"] = new(
                "The Hartree-Fock-dispersion potential of rare-gas pairs.",
                "V = A (r / re)^g exp(-b1 r - b2 r^2) - F sum of C_m / r^m, where A and b1 put the minimum -De at re\n"
                    + "F = exp(-a1 (a2 / r - 1)^a3) inside a2, and 1 beyond",
                "--atoms Ar,Ar --potential hfd --de 99.5 --re 3.76 --powers 6,8 --cn 3.1e5,2.2e6 --switching 1,5.1,2"
            )
            {
                Meanings =
                {
                    ["switching"] = "a1, a2 and a3, with a2 in angstrom.",
                    ["rho"] = "The inverse range of HFD-D's damping, in place of F.",
                    ["b2"] = "The quadratic term of the exponent.",
                    ["g"] = "The power before the exponential.",
                },
            },
            ["tang-toennies"] = new(
                "The generalised Tang-Toennies potential.",
                "V = (t5 + t6 r + t7 / r + t8 r^2 + t9 r^3) exp(-t1 r - t2 r^2 - t3 / r - t4 / r^2) - sum of P(m + 1, rho r) C_m / r^m\n"
                    + "P is the regularised incomplete gamma function",
                "--atoms Ar,Ar --potential tang-toennies --exponent 3.84 --amplitude 1.64e8 --powers 6,8,10 --cn 3.1e5,2.2e6,1.85e7"
            )
            {
                Meanings =
                {
                    ["exponent"] = "t1 to t4, or the first of them, for r in angstrom.",
                    ["amplitude"] = "t5 to t9, or the first of them, for V in cm-1.",
                    ["rho"] = "The inverse range of the damping. Default: t1.",
                },
            },
            ["hulburt-hirschfelder"] = new(
                "Hulburt and Hirschfelder's corrected Morse potential, usually given by five constants.",
                "V = De ((1 - y)^2 + c x^3 y^2 (1 + b x))\nx = alpha (r - re), and y = exp(-x)",
                "--atoms H,Cl --potential hulburt-hirschfelder --omega-e 2990.9 --omega-e-x-e 52.8 --b-e 10.593 --alpha-e 0.307 --d0 35759"
            )
            {
                Meanings = { ["b"] = "The quartic correction.", ["c"] = "The cubic correction." },
            },
            ["wei-hua"] = new(
                "Wei Hua's four-parameter potential.",
                "V = De ((1 - y) / (1 - c y))^2\ny = exp(-alpha (r - re))",
                "--atoms H,H --potential wei-hua --de 38297 --re 0.7416 --alpha 1.6 --c 0.17"
            )
            {
                Meanings = { ["c"] = "The departure from a Morse curve." },
            },
            ["rkr"] = new(
                "The Rydberg-Klein-Rees inversion of spectroscopic constants.",
                "The turning points of each level, from G(v) and B(v), to first order.",
                "--atoms H,Cl --potential rkr --omega-e 2990.9 --omega-e-x-e 52.8 --b-e 10.593 --alpha-e 0.307 --v-max 8"
            )
            {
                Meanings =
                {
                    ["y_k0"] = "Dunham's Y10, Y20 and so on.",
                    ["y_k1"] = "Dunham's Y01, Y11 and so on.",
                    ["v_max"] = "The last v for which the constants hold.",
                    ["kaiser"] = "Whether Kaiser's correction Y00 is included.",
                    ["repair_above"] = "The v above which the inner wall becomes an exponential.",
                },
            },
            ["dunham"] = new("Dunham's power series.", Series + "(r - re) / re", $"{SeriesExample} dunham --coefficients -2.7,4.5"),
            ["spf"] = new(
                "The power series of Simons, Parr and Finlan.",
                Series + "(r - re) / r",
                $"{SeriesExample} spf --coefficients -0.7"
            ),
            ["ogilvie-tipping"] = new(
                "Ogilvie and Tipping's power series.",
                Series + "2 (r - re) / (r + re)",
                $"{SeriesExample} ogilvie-tipping --coefficients -1.7,1.2"
            ),
            ["gpef"] = new(
                "The generalised power series, of which the other series are special cases.",
                Series + "(r^p - re^p) / (a r^p + b re^p)",
                $"{SeriesExample} gpef --a 1 --b 0 --coefficients -0.7"
            )
            {
                Meanings =
                {
                    ["a"] = "The weight of r in z.",
                    ["b"] = "The weight of re in z.",
                    ["p"] = "The power in z.",
                },
            },
        };

    /// <summary>What a parameter means in most of the forms that have it; empty if there is no such meaning.</summary>
    public static string MeaningOf(string key) => Meanings.GetValueOrDefault(key, "");
}
