using System.Text;
using HsCheck.Input;

namespace HsCheck.Output;

/// <summary>How a format writes a character so that it reads the same, but is other bytes.</summary>
internal enum Escapes
{
    Unicode,
    Entities,
    Backslash,
}

/// <summary>
/// Keeps users' text from becoming a command to a CI runner, which obeys <c>::name::</c> at the start of a line and
/// <c>##[name]</c> or <c>##vso[name]</c> anywhere. All output passes through here, and the byte that would complete one is escaped.
/// </summary>
internal sealed class LogGuard(Stream inner, Escapes escapes) : OneWayStream(isReadable: false)
{
    private Seen _seen = Seen.LineStart;

    private enum Seen
    {
        Other,
        LineStart,
        LeadingColon,
        OneHash,
        TwoHashes,
    }

    /// <summary>Set while hscheck writes commands of its own.</summary>
    public bool IsOpen { get; set; }

    /// <summary>With so large a heap, garbage is collected before more is written.</summary>
    public long? TidyBytes { get; init; }

    public static string Guarded(string text)
    {
        using var bytes = new MemoryStream();
        using var guard = new LogGuard(bytes, Escapes.Unicode);
        guard.Write(Encoding.UTF8.GetBytes(text));
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > TidyBytes)
            GC.Collect(1);
        int written = 0;
        for (int index = 0; index < buffer.Length && !IsOpen; index++)
        {
            if (!CompletesCommand(buffer[index]))
                continue;
            inner.Write(buffer[written..index]);
            inner.Write(Encoding.ASCII.GetBytes(Escaped(buffer[index])));
            written = index + 1;
        }

        inner.Write(buffer[written..]);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => inner.Flush();

    private string Escaped(byte character) =>
        escapes switch
        {
            Escapes.Unicode => $"\\u{character:X4}",
            Escapes.Entities => $"&#{character};",
            Escapes.Backslash => $"\\{(char)character}",
        };

    // Any byte beyond ASCII may be part of a space that the runner trims.
    private bool CompletesCommand(byte next)
    {
        bool completes = (_seen, (char)next) is (Seen.LeadingColon, ':') or (Seen.TwoHashes, '[');
        _seen = (_seen, (char)next) switch
        {
            (_, '\n' or '\r') or (Seen.LineStart, <= ' ' or >= '\u0080') => Seen.LineStart,
            (Seen.LineStart, ':') => Seen.LeadingColon,
            (Seen.OneHash or Seen.TwoHashes, '#') or (Seen.TwoHashes, >= 'a' and <= 'z') => Seen.TwoHashes,
            (_, '#') => Seen.OneHash,
            _ => Seen.Other,
        };
        return completes;
    }
}
