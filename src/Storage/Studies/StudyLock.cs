using Sweep.Storage.Databases;

namespace Sweep.Storage.Studies;

/// <summary>
/// Orders a study's deletion and the writes for it, since a deletion cannot see rows that are not yet committed. Each lock lasts
/// until its transaction ends. SQLite needs none, having one writer at a time.
/// </summary>
internal static class StudyLock
{
    /// <summary>The first half of the advisory lock's key; the study's id is the second.</summary>
    private const int Kind = 21368;

    /// <summary>Stands for the study of a head start's batch or of a message from release 1.0, which may be any.</summary>
    private const int AnyStudy = 0;

    /// <summary>Waits for a deletion that is under way, so call it before asking whether the study exists.</summary>
    public static void ForWriting(Session session, int? studyId)
    {
        if (session.Database.IsServer)
            session.Execute($"SELECT pg_advisory_xact_lock_shared({Kind}, @key)", new { key = studyId > 0 ? studyId.Value : AnyStudy });
    }

    /// <summary>Waits for the writes that are under way. Those that are known to be another study's go on.</summary>
    public static void ForDeleting(Session session, int studyId)
    {
        if (session.Database.IsServer)
            session.Execute($"SELECT pg_advisory_xact_lock({Kind}, @studyId), pg_advisory_xact_lock({Kind}, {AnyStudy})", new { studyId });
    }
}
