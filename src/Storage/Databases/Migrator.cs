using Sweep.Storage.Migrations;

namespace Sweep.Storage.Databases;

/// <summary>
/// Brings a database's schema up to this release, once, however many processes try at the same time. It applies the
/// SQL that EF Core generates from the migrations: EF's own Migrate adds most of a second to a first run, and takes a
/// lock on SQLite that outlives a killed process. An upgrade is one transaction, so a kill leaves the old database whole.
/// </summary>
public static class Migrator
{
    private const string History = "__EFMigrationsHistory";

    /// <summary>Each migration's id and SQL, in order.</summary>
    public static IReadOnlyList<(string Id, string Sql)> Scripts(bool postgres)
    {
        string prefix = $"Sweep.Storage.Migrations.{(postgres ? "Postgres" : "Sqlite")}.";
        return
        [
            .. typeof(Migrator)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .Select(name =>
                {
                    using var reader = new StreamReader(typeof(Migrator).Assembly.GetManifestResourceStream(name)!);
                    return (name[prefix.Length..^".sql".Length], reader.ReadToEnd());
                }),
        ];
    }

    internal static void Run(Database database, bool create)
    {
        if (database.Read(session => Pending(session, create)).Count == 0)
            return;

        database.Write(session =>
        {
            database.LockPlans(session);
            database.EnterSchema(session);
            foreach (string script in Pending(session, create))
            {
                string[] halves = script.Split(SeriesConversion.Marker);
                session.Execute(halves[0]);
                if (halves is [_, var rest])
                {
                    new SeriesConversion(session).Run();
                    session.Execute(rest);
                }
            }

            return true;
        });
    }

    internal static bool IsOutdated(Database database) => database.Read(session => Pending(session, create: false)).Count > 0;

    internal static bool IsCurrent(Database database) =>
        database.Read(session => Pending(session, create: true)).Count switch
        {
            0 => true,
            var pending when pending == Scripts(database.IsServer).Count => false,
            _ => throw new StorageException($"{database.Description} was written by an older release; upgrade it by running: sweep status"),
        };

    private static List<string> Pending(Session session, bool create)
    {
        string where = session.Database.Description;
        IReadOnlyList<(string Id, string Sql)> known = Scripts(session.Database.IsServer);
        HashSet<string> tables = [.. session.Database.TableNames(session)];
        List<string> applied = tables.Contains(History) ? session.List<string>($"SELECT * FROM \"{History}\"") : [];
        if (!tables.Contains("installation") && (tables.Contains(History) || (tables.Count > 0 && !session.Database.IsServer)))
            throw new StorageException($"{where} belongs to another program and was left untouched; name another with --db");
        if (applied.Except(known.Select(script => script.Id)).Any())
            throw new StorageException($"{where} was written by a newer release of Sweep and was left untouched; upgrade Sweep to use it");
        if (applied.Count == 0 && !create)
            throw new StorageException($"{where} holds no studies yet; run one first");
        return [.. known.Where(script => !applied.Contains(script.Id)).Select(script => script.Sql)];
    }
}
