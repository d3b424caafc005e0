namespace Sweep.Coordinator.Servers;

/// <summary>Where a folder's servers were last started. The ports outlast a stop, so that workers find the servers again.</summary>
internal sealed record ServerRecord
{
    /// <summary>The machine that they run on.</summary>
    public string Machine { get; init; } = "";

    /// <summary>The name or address by which clients reach them.</summary>
    public string Host { get; init; } = "";

    /// <summary>Whether they listen beyond loopback, and so with TLS alone.</summary>
    public bool UsesTls { get; init; }

    public int DatabasePort { get; init; }

    public int BrokerPort { get; init; }

    /// <summary>The Slurm job that they were started in, and end with.</summary>
    public string? Job { get; init; }

    /// <summary>In the order of their start. Empty once they are stopped.</summary>
    public ServerProcess[] Processes { get; init; } = [];

    /// <summary>Whether both have answered.</summary>
    public bool IsReady { get; init; }

    internal bool IsHere => Machine == System.Net.Dns.GetHostName();

    internal ServerRecord Stopped => this with { Processes = [], IsReady = false, Job = null };
}
