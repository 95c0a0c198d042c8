using System.Buffers;
using System.Text;

namespace HsCheck.Formats.JsonRows;

/// <summary>Python and others write <c>NaN</c> and <c>Infinity</c>, which JSON lacks. This spells them as JSON can.</summary>
internal static class NonFinite
{
    public const string Infinity = "1e999999";

    public static bool MayBeIn(ReadOnlySpan<byte> json) =>
        json.ContainsAny((byte)'N', (byte)'I') && (json.IndexOf("NaN"u8) >= 0 || json.IndexOf("Infinity"u8) >= 0);

    public static ReadOnlySpan<byte> Respelt(ReadOnlySpan<byte> json)
    {
        var plain = new ArrayBufferWriter<byte>();
        for (bool isQuoted = false; !json.IsEmpty;)
        {
            int length = json[0] == '\\' ? Math.Min(2, json.Length) : 1;
            ReadOnlySpan<byte> spelling = json[..length];
            if (!isQuoted && json.StartsWith("NaN"u8))
            {
                length = "NaN".Length;
                spelling = "null"u8;
            }
            else if (!isQuoted && json.StartsWith("Infinity"u8))
            {
                length = "Infinity".Length;
                spelling = Encoding.ASCII.GetBytes(Infinity);
            }

            plain.Write(spelling);
            isQuoted ^= json[0] == '"';
            json = json[length..];
        }

        return plain.WrittenSpan;
    }
}
