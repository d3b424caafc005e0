namespace Sweep.Tool.Tests.Commands;

/// <summary>SQLite files on disks that several machines share, or that cannot be written.</summary>
public sealed class SqliteDiskTests : IDisposable
{
    private readonly Workspace laptop = new();

    private string Journal => laptop.Peek(session => session.FirstOrDefault<string>("PRAGMA journal_mode"));

    public void Dispose() => laptop.Dispose();

    [Fact]
    public async Task A_file_loses_its_log_on_a_shared_file_system_and_regains_it_on_a_local_one()
    {
        (await laptop.Compute(laptop.Write("small.toml", Studies.Small("small", "40")))).Succeeded();
        Assert.Equal("wal", Journal);
        laptop.Write("mixed.toml", Studies.Mixed);

        // A real mount, of a kind that is treated as NFS and Lustre are.
        string script = $"""
            mkdir shared && bindfs . shared && trap 'umount shared' EXIT
            '{Workspace.Executable}' run mixed.toml --db shared/sweep.db --no-report
            """;
        string[] asRoot = Environment.IsPrivilegedProcess ? [] : ["unshare", "--map-root-user", "--mount"];
        Finished run = (await laptop.Launch([.. asRoot, "bash", "-ec", script]).End()).Succeeded();
        Assert.Contains("does without a write-ahead log, since it is on a shared file system (fuse", run.Errors);
        Assert.Equal("delete", Journal);
        Assert.Equal("done", (string)(await laptop.Status("mixed"))["state"]);

        (await laptop.Compute("small.toml")).Succeeded();
        Assert.Equal("wal", Journal);
    }

    [Theory]
    [InlineData("wal", "a-w \"$d\" \"$d\"/*")]
    [InlineData("wal", "a-w \"$d\"/*")]
    [InlineData("rollback", "a-w \"$d\" \"$d\"/*")]
    public async Task A_finished_file_is_read_where_nothing_can_be_written(string journal, string change)
    {
        const string folder = "old; 100% #1?";
        laptop.Environment["SWEEP_SQLITE_JOURNAL"] = journal;
        (await laptop.Compute(laptop.Write("small.toml", Studies.Small("small", "40")), "--db", $"{folder}/sweep.db")).Succeeded();
        laptop.Environment.Clear();

        Finished read = await laptop.AsOrdinaryUser(
            $"""
            d='{folder}'; chmod {change}; trap 'chmod u+w "$d"' EXIT; export SWEEP_DB=$d/sweep.db
            sweep query 'SELECT count(*) AS n FROM solves' --format csv && sweep report small >/dev/null && ls "$d" && sweep run small.toml
            """
        );
        Assert.Contains("must be writable", read.Exited(2).Errors);
        Assert.Equal("n\n1\nsweep.db\n", read.Output);
    }
}
