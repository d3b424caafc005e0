using System.Runtime.InteropServices;
using SQLitePCL;

namespace Sweep.Storage.Databases;

/// <summary>SQLite's native library. The one that Sweep brings needs glibc 2.34, so an older system may name another.</summary>
internal static class SqliteLibrary
{
    private const string Variable = "SWEEP_SQLITE_LIBRARY";
    private const string Name = "e_sqlite3";

    /// <summary>3.42, which has fractions of a second in its times.</summary>
    private const int OldestVersion = 3_042_000;

    private static readonly Lazy<string?> Trouble = new(Load);

    /// <exception cref="StorageException">It cannot be used.</exception>
    public static string Require(string database) =>
        Trouble.Value is { } cause
            ? throw new StorageException(
                $"{cause}; set {Variable} to the libsqlite3.so of SQLite 3.42 or later, such as conda-forge's, or use PostgreSQL"
            )
            : database;

    private static string? Load()
    {
        var provider = typeof(SQLite3Provider_e_sqlite3).Assembly;
        if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } path)
            return NativeLibrary.TryLoad(Name, provider, null, out _)
                ? null
                : "Sweep's own SQLite cannot be loaded, and on Linux needs glibc 2.34";
        if (!NativeLibrary.TryLoad(path, out nint library) || !NativeLibrary.TryGetExport(library, "sqlite3_libversion_number", out _))
            return $"{path} cannot be loaded as SQLite";
        NativeLibrary.SetDllImportResolver(provider, (name, _, _) => name == Name ? library : 0);
        Batteries_V2.Init();
        return raw.sqlite3_libversion_number() < OldestVersion ? $"{path} is too old" : null;
    }
}
