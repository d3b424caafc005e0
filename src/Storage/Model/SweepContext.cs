using Microsoft.EntityFrameworkCore;
using Sweep.Storage.Databases;

namespace Sweep.Storage.Model;

/// <summary>
/// The schema, from which the migrations are generated. Building this model takes longer than most commands run, so
/// only rare work goes through it.
/// </summary>
public abstract class SweepContext : DbContext
{
    /// <summary>A context within the session's connection and transaction.</summary>
    internal static SweepContext Over(Session session)
    {
        SweepContext context = session.Database.IsServer ? new PostgresContext() : new SqliteContext();
        context.Database.SetDbConnection(session.Connection);
        context.Database.UseTransaction(session.Transaction);
        context.Database.SetCommandTimeout(0);
        return context;
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Installation>().ToTable("installation");
        modelBuilder.Entity<WorkerProcess>().ToTable("worker");
        modelBuilder.Entity<Study>().ToTable("study").HasIndex(study => study.Name).IsUnique();
        modelBuilder.Entity<StudyFamily>().ToTable("study_family").HasKey(family => new { family.StudyId, family.Ordinal });
        modelBuilder.Entity<StudyMethod>().ToTable("study_method").HasKey(method => new { method.StudyId, method.MethodKey });
        modelBuilder
            .Entity<StudySize>()
            .ToTable("study_size")
            .HasKey(size => new
            {
                size.StudyId,
                size.MethodKey,
                size.Size,
            });
        modelBuilder.Entity<Reference>().ToTable("reference").HasKey(reference => reference.ProblemKey);
        modelBuilder.Entity<Batch>().ToTable("batch").HasIndex(batch => batch.StudyId);

        var results = modelBuilder.Entity<Result>().ToTable("result");
        results.HasKey(result => new
        {
            result.ProblemKey,
            result.MethodKey,
            result.RequestedSize,
        });
        results.HasIndex(result => result.Status).HasFilter($"status = '{SolveStatus.Failed}'");

        var molecules = modelBuilder.Entity<StudyMolecule>().ToTable("study_molecule");
        molecules.HasKey(molecule => new { molecule.StudyId, molecule.Ordinal });
        molecules.HasIndex(molecule => molecule.ProblemKey);
        molecules.HasIndex(molecule => molecule.Name);
    }
}

public sealed class SqliteContext : SweepContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseSqlite().UseSnakeCaseNamingConvention();
}

public sealed class PostgresContext : SweepContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseNpgsql().UseSnakeCaseNamingConvention();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);

        // Hashes need no locale, and compare several times faster without one.
        foreach (
            var key in modelBuilder
                .Model.GetEntityTypes()
                .SelectMany(entity => entity.GetProperties())
                .Where(property => property.Name.EndsWith("Key", StringComparison.Ordinal))
        )
            key.SetCollation("C");
    }
}
