namespace Sweep.Studies.Input;

/// <summary>Writes TOML for people to read and edit.</summary>
internal static class TomlText
{
    private const int LineWidth = 110;

    /// <param name="value">A number, text, or an array of those.</param>
    public static string Line(string key, object value)
    {
        static string One(object item) => item is string text ? TomlFile.Quote(text) : $"{item:R}".Replace("E", "e");
        if (value is not Array list)
            return $"{key} = {One(value)}\n";
        string[] items = [.. list.Cast<object>().Select(One)];
        return items.Sum(item => item.Length + 2) + key.Length < LineWidth
            ? $"{key} = [{string.Join(", ", items)}]\n"
            : $"{key} = [\n{string.Concat(items.Chunk(LineWidth / (items.Max(item => item.Length) + 2)).Select(row => $"  {string.Join(", ", row)},\n"))}]\n";
    }
}
