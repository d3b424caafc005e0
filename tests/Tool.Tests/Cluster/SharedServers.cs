namespace Sweep.Tool.Tests.Cluster;

public sealed class ServersFixture : Servers, IAsyncLifetime;

/// <summary>Tests that share the servers run one at a time, since some of them restart a server.</summary>
[CollectionDefinition(nameof(Servers))]
public sealed class SharedServers : ICollectionFixture<ServersFixture>;
