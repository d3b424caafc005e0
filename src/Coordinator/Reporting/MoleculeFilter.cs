namespace Sweep.Coordinator.Reporting;

/// <summary>Narrows a report to some of a study's molecules.</summary>
/// <param name="Molecule">A name, or a name, a space and a variant.</param>
internal sealed record MoleculeFilter(string? Molecule = null, string? Potential = null, int? J = null)
{
    /// <summary>A condition on study_molecule m, with this record's properties as its parameters.</summary>
    public string Sql =>
        "m.study_id = @Id"
        + (Molecule is null ? "" : " AND (m.name = @Molecule OR m.name || ' ' || m.variant = @Molecule)")
        + (Potential is null ? "" : " AND m.potential = @Potential")
        + (J is null ? "" : " AND m.j = @J");

    public string[] Arguments =>
        [
            .. Molecule is null ? [] : new[] { "--molecule", Molecule },
            .. Potential is null ? [] : new[] { "--potential", Potential },
            .. J is null ? [] : new[] { "--j", $"{J}" },
        ];
}
