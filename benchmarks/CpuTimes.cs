using Sweep.Harness;

namespace Sweep.Benchmarks;

/// <summary>The processor seconds that the parts which cannot be shared out have used, from Linux's /proc.</summary>
/// <param name="Coordinator">Those of this benchmark's child processes that have ended.</param>
internal sealed record CpuTimes(double Database, double Broker, double Coordinator)
{
    private const double TicksPerSecond = 100;

    public double Centre => Database + Broker + Coordinator;

    public static CpuTimes Now(Servers servers)
    {
        static double Of(IServer server) =>
            OfTree(server.ProcessId ?? throw new NotSupportedException("This benchmark needs the servers as local processes."));
        return new(Of(servers.Postgres), Of(servers.Broker), Stat(Environment.ProcessId)!.Value.Ended);
    }

    /// <summary>A process with all its descendants, living or ended.</summary>
    public static double OfTree(int root)
    {
        var all = Directory
            .GetDirectories("/proc")
            .Select(path => int.TryParse(Path.GetFileName(path), out int id) ? Stat(id) : null)
            .Where(stat => stat is not null)
            .Select(stat => stat!.Value)
            .ToList();
        double Sum(int id) =>
            all.Where(stat => stat.Id == id).Sum(stat => stat.Own + stat.Ended)
            + all.Where(stat => stat.Parent == id).Sum(stat => Sum(stat.Id));
        return Sum(root);
    }

    public CpuTimes Since(CpuTimes start) => new(Database - start.Database, Broker - start.Broker, Coordinator - start.Coordinator);

    private static (int Id, int Parent, double Own, double Ended)? Stat(int id)
    {
        try
        {
            string[] fields = File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ');
            double Seconds(int user) => (long.Parse(fields[user]) + long.Parse(fields[user + 1])) / TicksPerSecond;
            return (id, int.Parse(fields[1]), Seconds(11), Seconds(13));
        }
        catch (IOException)
        {
            return null; // it has just ended
        }
    }
}
