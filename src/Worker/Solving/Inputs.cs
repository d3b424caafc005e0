using Sweep.Contracts;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;

namespace Sweep.Worker.Solving;

/// <summary>Turns the text in messages and plans into the engine's objects.</summary>
internal static class Inputs
{
    public static Molecule Molecule(string potential, string parameters, double reducedMass, int j) =>
        new(Catalogue.Potential(potential).Create(ParameterSet.FromJson(parameters)), reducedMass, j);

    public static Method Method(string method, string options, int size) =>
        Catalogue.Method(method).Create(size == 0 ? null : size, ParameterSet.FromJson(options));

    public static Molecule ToMolecule(this Problem problem) =>
        Molecule(problem.Potential, problem.Parameters, problem.ReducedMass, problem.J);

    public static Method ToMethod(this MethodSetting setting) => Method(setting.Method, setting.Options, setting.Size);

    /// <summary>The worker hashes with its own numerics version, so it cannot store a result under another's.</summary>
    public static string Key(this Problem problem) =>
        Identity.Problem(problem.Potential, problem.Parameters, problem.ReducedMass, problem.J);

    public static string Key(this MethodSetting setting) => Identity.Method(setting.Method, setting.Options);
}
