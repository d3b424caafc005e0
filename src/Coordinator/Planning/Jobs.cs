using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Coordinator.Planning;

/// <summary>The one place that knows which kind of job a stored study is.</summary>
internal static class Jobs
{
    public static IJob Of(Database database, Study study) => new SolveJob(database, study);
}
