using System.Runtime.InteropServices;

namespace Sweep.Tool.Tests.Commands;

public sealed class SqliteLibraryTests
{
    [Fact]
    public async Task Another_SQLite_can_be_named_and_a_wrong_one_is_explained()
    {
        using var node = new Workspace { SharesProcesses = false };
        string study = node.Write("one.toml", "[[molecule]]\nbuiltin = 'F2'");
        node.Environment["SWEEP_SQLITE_LIBRARY"] = node.PathOf("libsqlite3.so");
        (await node.Compute(study)).Complained(2, "libsqlite3.so cannot be loaded", "3.42");

        string platform = $"linux-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();
        File.Copy(Path.Combine(AppContext.BaseDirectory, "runtimes", platform, "native", "libe_sqlite3.so"), node.PathOf("libsqlite3.so"));
        (await node.Compute(study)).Succeeded();
        Assert.Equal(26, (await node.Query("SELECT v FROM reference_levels")).Count);
    }
}
