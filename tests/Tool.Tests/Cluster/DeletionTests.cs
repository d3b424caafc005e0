using Npgsql;
using Sweep.Coordinator.Planning;
using Sweep.Storage;
using Sweep.Storage.Databases;
using Sweep.Storage.Studies;

namespace Sweep.Tool.Tests.Cluster;

/// <summary>A study is deleted while another process is in the middle of writing for it.</summary>
public sealed class DeletionTests(ServersFixture servers) : IDisposable
{
    private static readonly string[] Tables = ["study", "batch", "series", "reference_spectrum", "analysis", "line"];

    private readonly Workspace cluster = servers.NewWorkspace();

    public void Dispose() => cluster.Dispose();

    [Theory]
    [InlineData("series")]
    [InlineData("analysis")]
    public async Task Results_that_a_worker_is_storing_go_with_their_study(string table)
    {
        (await cluster.Sweep("submit", cluster.Write("study.toml", Studies.WithAnalyses))).Succeeded();
        Running worker = await DeleteDuringWrite(table, "worker", "--slots", "1");
        await worker.Signal("TERM");
        await worker.End();
        Assert.All(Tables, name => Assert.Equal(0, cluster.Count(name)));
    }

    [Fact]
    public async Task Batches_that_are_being_queued_go_with_their_study()
    {
        await SetUpEmptyDatabase();
        await (await DeleteDuringWrite("batch", "submit", cluster.Write("study.toml", Studies.WithAnalyses))).End();
        Assert.All(Tables, name => Assert.Equal(0, cluster.Count(name)));
    }

    [Fact]
    public async Task A_copy_whose_study_is_deleted_says_so_and_leaves_nothing()
    {
        using var laptop = new Workspace();
        (await laptop.Compute(laptop.Write("study.toml", Studies.WithAnalyses))).Succeeded();
        await SetUpEmptyDatabase();
        string[] copy = ["copy", "lists", "--db", laptop.PathOf("sweep.db"), "--to", cluster.Environment["SWEEP_DB"]];
        (await (await DeleteDuringWrite("series", copy)).End()).Complained(2, "lists was deleted from", "meanwhile");
        Assert.All(Tables, name => Assert.Equal(0, cluster.Count(name)));
    }

    [Fact]
    public async Task A_study_deleted_before_its_work_is_counted_is_reported_as_deleted()
    {
        (await cluster.Sweep("submit", cluster.Write("small.toml", Studies.Small("small", "20")))).Succeeded();
        using Database database = Database.At(cluster.Environment["SWEEP_DB"]);
        IJob job = Jobs.Of(database, new StudyStore(database).Find("small"));
        (await cluster.Sweep("delete", "small")).Succeeded();
        var error = Assert.Throws<StorageException>(() => job.Backlog(withFailures: false, first: 0, CancellationToken.None));
        Assert.Equal("small was deleted meanwhile", error.Message);
    }

    private async Task SetUpEmptyDatabase()
    {
        (await cluster.Sweep("submit", cluster.Write("other.toml", Studies.Small("other", "20")))).Succeeded();
        (await cluster.Sweep("delete", "other")).Succeeded();
    }

    /// <summary>Holds a command between its first insert into a table and the commit, until the deletion has ended or waits.</summary>
    private async Task<Running> DeleteDuringWrite(string table, params string[] command)
    {
        servers.Administer(
            $"""
            CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NULL; END';
            CREATE TRIGGER hold AFTER INSERT ON {table} EXECUTE FUNCTION hold()
            """,
            cluster.DatabaseName
        );
        Running writer,
            deletion;
        using (NpgsqlConnection gate = servers.Connect(cluster.DatabaseName))
        {
            new NpgsqlCommand("BEGIN; SELECT pg_advisory_xact_lock(1)", gate).ExecuteNonQuery();
            writer = cluster.Start(command);
            await Running.Until(() => SessionsWaiting() == 1, () => $"the write to {table}:\n{writer.Errors}");
            deletion = cluster.Start("delete", "lists");
            await Running.Until(() => deletion.HasExited || SessionsWaiting() == 2, () => "the deletion");
        }

        (await deletion.End()).Succeeded();
        return writer;
    }

    private long SessionsWaiting() =>
        (long)
            servers.Administer(
                $"SELECT count(*) FROM pg_stat_activity WHERE datname = '{cluster.DatabaseName}' AND wait_event = 'advisory'"
            );
}
