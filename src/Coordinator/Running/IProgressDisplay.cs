using Sweep.Storage.Work;

namespace Sweep.Coordinator.Running;

/// <summary>Whoever watches a running study.</summary>
internal interface IProgressDisplay
{
    void Show(StudyProgress progress);

    void Notice(string notice);
}
