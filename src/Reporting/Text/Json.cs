using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Sweep.Reporting.Text;

/// <summary>A JSON object whose keys keep their order.</summary>
internal sealed class Fields : OrderedDictionary<string, object?>;

/// <summary>JSON at full precision, written without reflection because that would slow the start of every command.</summary>
internal static class Json
{
    public static string Text(object? value, bool indented = false)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (
            var json = new Utf8JsonWriter(
                buffer,
                new JsonWriterOptions
                {
                    Indented = indented,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
            Write(value, json);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>One object a line, inside an array or not.</summary>
    public static void Write(Rows rows, TextWriter output, bool asArray)
    {
        var fields = new Fields();
        bool first = true;
        foreach (object?[] row in rows.Values)
        {
            for (int i = 0; i < row.Length; i++)
                fields[rows.Columns[i]] = row[i];
            output.Write(asArray ? (first ? "[\n" : ",\n") + Text(fields) : Text(fields) + "\n");
            first = false;
        }

        output.Write(
            !asArray ? ""
            : first ? "[]\n"
            : "\n]\n"
        );
    }

    private static void Write(object? value, Utf8JsonWriter json)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case float number when float.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case long or int or short or uint or byte:
                json.WriteNumberValue(Convert.ToInt64(value));
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case IDictionary fields:
                json.WriteStartObject();
                foreach (DictionaryEntry field in fields)
                {
                    json.WritePropertyName((string)field.Key);
                    Write(field.Value, json);
                }

                json.WriteEndObject();
                break;
            case IEnumerable items and not string:
                json.WriteStartArray();
                foreach (object? item in items)
                    Write(item, json);
                json.WriteEndArray();
                break;
            default:
                json.WriteStringValue(value is DateTime time ? time.ToString("O") : value.ToString());
                break;
        }
    }
}
