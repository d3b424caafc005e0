using Sweep.Coordinator.Planning;
using Sweep.Coordinator.Running;
using Sweep.Infrastructure.Brokers;
using Sweep.Storage.Databases;
using Sweep.Storage.Studies;
using Sweep.Studies.Blocks;

namespace Sweep.Tool.Tests.Commands;

public class StatusBoardTests
{
    [Fact]
    public async Task Solves_are_called_missing_only_if_they_stay_so()
    {
        using var workspace = new Workspace();
        using Database database = Database.At(workspace.PathOf("sweep.db"));
        database.Prepare(create: true);
        new Plan(StudyFile.Read(workspace.Write("study.toml", Studies.Small("small", "20")))).Save(new StudyStore(database));
        var board = new StatusBoard(database);
        var emptyQueue = new BrokerStatus(new QueueState(Waiting: 0, Consumers: 1, Errors: 0), null);
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        static bool SaysMissing(List<StudyStatus> read) => read.Single().Advice.Any(line => line.Contains("missing from the queue"));

        Assert.True(SaysMissing(await board.ReadConfirmedAsync(null, Task.FromResult(emptyQueue), cancellation)));

        // The study ends after its progress is read and before the broker answers.
        var broker = new TaskCompletionSource<BrokerStatus>();
        Task<List<StudyStatus>> once = board.ReadAsync(null, broker.Task),
            confirmed = board.ReadConfirmedAsync(null, broker.Task, cancellation);
        (await workspace.Compute("study.toml")).Succeeded();
        broker.SetResult(emptyQueue);

        Assert.True(SaysMissing(await once));
        StudyStatus status = Assert.Single(await confirmed);
        Assert.Equal("done", status.State);
        Assert.Empty(status.Advice);
    }
}
