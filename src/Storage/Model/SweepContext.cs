using Microsoft.EntityFrameworkCore;

namespace Sweep.Storage.Model;

/// <summary>The schema, from which the migrations are generated. No command builds it, since that is slow.</summary>
public abstract class SweepContext : DbContext
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Installation>().ToTable("installation");
        modelBuilder.Entity<WorkerProcess>().ToTable("worker");
        modelBuilder.Entity<Study>().ToTable("study").HasIndex(study => study.Name).IsUnique();
        modelBuilder.Entity<StudyFamily>().ToTable("study_family").HasKey(family => new { family.StudyId, family.Ordinal });
        modelBuilder.Entity<StudyMethod>().ToTable("study_method").HasKey(method => new { method.StudyId, method.MethodKey });
        modelBuilder.Entity<Curve>().ToTable("curve").HasKey(curve => curve.CurveKey);
        modelBuilder.Entity<ReferenceRow>().ToTable("reference_spectrum").HasKey(reference => reference.ProblemKey);
        modelBuilder
            .Entity<SweepStop>()
            .ToTable("sweep_stop")
            .HasKey(stop => new
            {
                stop.ProblemKey,
                stop.MethodKey,
                stop.RuleKey,
            });
        modelBuilder.Entity<Batch>().ToTable("batch").HasIndex(batch => batch.StudyId);

        var molecules = modelBuilder.Entity<StudyMolecule>().ToTable("study_molecule");
        molecules.HasKey(molecule => new { molecule.StudyId, molecule.Ordinal });
        molecules.HasIndex(molecule => molecule.Name);

        var planned = modelBuilder.Entity<StudyAnalysis>().ToTable("study_analysis");
        planned.Ignore(analysis => analysis.Shared);
        planned.HasKey(analysis => new { analysis.StudyId, analysis.Ordinal });
        planned.HasIndex(analysis => new { analysis.StudyId, analysis.Molecule });
        var analyses = modelBuilder.Entity<AnalysisRow>().ToTable("analysis");
        analyses.HasKey(analysis => analysis.AnalysisKey);
        analyses.HasIndex(analysis => analysis.Id).IsUnique();
    }
}

public sealed class SqliteContext : SweepContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseSqlite().UseSnakeCaseNamingConvention();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        var series = modelBuilder.Entity<SqliteSeriesRow>().ToTable("series");
        series.Property(row => row.Id).ValueGeneratedNever();
        series.HasIndex(row => new { row.ProblemKey, row.MethodKey }).IsUnique();
        series.HasIndex(row => row.Failed).HasFilter("failed > 0");
        modelBuilder.Entity<SqliteSolveRow>().ToTable("solve").Property(row => row.Id).ValueGeneratedNever();
    }
}

public sealed class PostgresContext : SweepContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseNpgsql().UseSnakeCaseNamingConvention();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        var series = modelBuilder.Entity<PostgresSeriesRow>().ToTable("series");
        series.HasKey(row => new { row.ProblemKey, row.MethodKey });
        series.HasIndex(row => row.Failed).HasFilter("failed > 0");

        // Results hold a problem's hash in 16 bytes. The other hashes compare several times faster with no locale.
        foreach (var key in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
        {
            if (key.Name == nameof(SeriesRow.ProblemKey) && key.DeclaringType.ClrType != typeof(StudyMolecule))
                key.SetProviderClrType(typeof(Guid));
            else if (key.Name.EndsWith("Key", StringComparison.Ordinal) && key.ClrType == typeof(string))
                key.SetCollation("C");
        }
    }
}
