using System.Runtime.ExceptionServices;

namespace Sweep.Engine;

/// <summary>
/// Threads that share many brief rounds of work. They stay awake between rounds, since waking a core can
/// take as long as a round. The caller works too, and never waits for a thread that has taken nothing.
/// </summary>
internal sealed class Crew : IDisposable
{
    private volatile Round? current;
    private volatile bool isDone;

    public Crew(int threads)
    {
        for (int i = 1; i < threads; i++)
            new Thread(Help) { IsBackground = true }.Start();
    }

    public void Share(int count, Action<int> work)
    {
        Round round = current = new Round(count, work);
        round.Work();
        for (SpinWait wait = default; !round.IsFinished;)
            wait.SpinOnce(sleep1Threshold: -1);
        round.Failure?.Throw();
    }

    public void Dispose() => isDone = true;

    private void Help()
    {
        for (SpinWait wait = default; !isDone; wait.SpinOnce(sleep1Threshold: -1))
            current?.Work();
    }

    private sealed class Round(int count, Action<int> work)
    {
        private int taken,
            finished;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public bool IsFinished => Volatile.Read(ref finished) == count;

        public void Work()
        {
            while (Volatile.Read(ref taken) < count && Interlocked.Increment(ref taken) is var next && next <= count)
            {
                try
                {
                    work(next - 1);
                }
                catch (Exception error)
                {
                    Failure = ExceptionDispatchInfo.Capture(error);
                }

                Interlocked.Increment(ref finished);
            }
        }
    }
}
