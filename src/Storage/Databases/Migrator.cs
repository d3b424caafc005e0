using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Sweep.Storage.Model;

namespace Sweep.Storage.Databases;

/// <summary>Brings a database's schema up to this release, once, however many processes try at the same time.</summary>
public static class Migrator
{
    private const string History = "__EFMigrationsHistory";

    /// <summary>Every migration, the same on both databases. Listing them spares most commands from loading EF Core.</summary>
    public static IReadOnlyList<string> Known { get; } = ["20261220000000_Initial"];

    internal static void Run(Database database, bool create)
    {
        if (database.Read(session => Applied(session, create)).Count == Known.Count)
            return;

        // EF's own Migrate takes a lock on SQLite that outlives a killed process, so its script runs under ours.
        database.Write(session =>
        {
            database.LockPlans(session);
            List<string> applied = Applied(session, create);
            return applied.Count == Known.Count ? 0 : session.Execute(Script(database, applied.LastOrDefault()));
        });
    }

    private static List<string> Applied(Session session, bool create)
    {
        string where = session.Database.Description;
        HashSet<string> tables = [.. session.Database.TableNames(session)];
        List<string> applied = tables.Contains(History) ? session.List<string>($"SELECT * FROM \"{History}\" ORDER BY 1") : [];
        if (!tables.Contains("installation") && (tables.Contains(History) || (tables.Count > 0 && !session.Database.IsServer)))
            throw new StorageException($"{where} belongs to another program and was left untouched; name another with --db");
        if (applied.Except(Known).Any())
            throw new StorageException($"{where} was written by a newer release of Sweep and was left untouched; upgrade Sweep to use it");
        return applied.Count > 0 || create ? applied : throw new StorageException($"{where} holds no studies yet; run one first");
    }

    private static string Script(Database database, string? from)
    {
        using SweepContext context = database.CreateContext();
        return context.GetService<IMigrator>().GenerateScript(from, options: MigrationsSqlGenerationOptions.NoTransactions);
    }
}
