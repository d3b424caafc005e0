namespace Sweep.Worker.Consuming;

/// <summary>
/// Admits batches in order of arrival while a slot is free and their matrices fit the memory budget together.
/// A batch larger than the whole budget runs alone.
/// </summary>
internal sealed class Capacity(int slots, long budgetBytes)
{
    private readonly Lock gate = new();
    private readonly LinkedList<(long Bytes, TaskCompletionSource Turn)> waiting = new();
    private int running;
    private long bytesInUse;

    public bool IsInUse => Volatile.Read(ref running) > 0;

    public async Task EnterAsync(long bytes, CancellationToken cancellation)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            waiting.AddLast((bytes, turn));
            Admit();
        }

        using (cancellation.Register(() => Withdraw(bytes, turn, cancellation)))
            await turn.Task;
    }

    public void Leave(long bytes)
    {
        lock (gate)
        {
            (running, bytesInUse) = (running - 1, bytesInUse - bytes);
            Admit();
        }
    }

    private void Withdraw(long bytes, TaskCompletionSource turn, CancellationToken cancellation)
    {
        lock (gate)
        {
            if (waiting.Remove((bytes, turn)))
                turn.SetCanceled(cancellation);
            Admit();
        }
    }

    private void Admit()
    {
        while (waiting.First is { Value: var (bytes, turn) } && (running == 0 || (running < slots && bytesInUse + bytes <= budgetBytes)))
        {
            waiting.RemoveFirst();
            (running, bytesInUse) = (running + 1, bytesInUse + bytes);
            turn.SetResult();
        }
    }
}
