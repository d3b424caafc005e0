using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>Says which parameters a fit varies, unless the user fixes or frees them.</summary>
internal static class HeldParameters
{
    /// <summary>Those that choose a form's shape, or that theory supplies.</summary>
    private static readonly string[] Structural =
    [
        .. "p q r_ref beta_y near r_in r_out wall_power switching max_energy v_max repair_above m n".Split(' '),
        .. "powers cn rho s spin_orbit cn_pi retardation extra_powers extra_cn".Split(' '),
    ];

    /// <summary>In a power series these place its variable.</summary>
    private static readonly string[] OfSeries = ["a", "b"];

    /// <param name="reachesLimit">Whether the lines fix De by themselves.</param>
    public static FitVariable[] Varied(TransitionRequest request, ParameterSet values, bool reachesLimit)
    {
        bool IsUsuallyHeld(FitVariable one) =>
            Correction.Named(one.Key) is { } correction ? !VariesTerm(correction, one.Term, values.List(one.Key).Length, reachesLimit)
            : request.Form.Parameters.Any(parameter => parameter.Name == one.Key && parameter.Table is not null) ? false
            : one.Key == Parameter.De.Name ? !FitsDepth(request, reachesLimit)
            : Structural.Contains(one.Key) || (values.Has("coefficients") && OfSeries.Contains(one.Key));
        return Array.FindAll(FitVariable.AllOf(request.Form, values), one =>
            request.FixedValue(one) is null && (request.Frees(one) || !IsUsuallyHeld(one))
        );
    }

    /// <summary>A flexible exponent can make up for any De, until the levels come near the limit.</summary>
    public static bool FitsDepth(TransitionRequest request, bool reachesLimit) =>
        !request.Fixed.Has(Parameter.De.Name)
        && (reachesLimit || request.Free.Contains(Parameter.De.Name) || !TransitionRequest.CanFindItsStart(request.Form));

    /// <summary>
    /// A constant term is held at zero beside other terms. The centrifugal one only rescales r, and the adiabatic one is an
    /// isotope's shift of De, which shows only in levels near the limit.
    /// </summary>
    public static bool VariesTerm(Correction correction, int term, int terms, bool reachesLimit) =>
        term < terms && (term > 0 || terms == 1 || (correction.IsAdiabatic && reachesLimit));
}
