using System.Text;
using HsCheck.Resources;

namespace HsCheck.Input;

/// <summary>A stream's bytes, with UTF-16 and UTF-32 turned into UTF-8. A stalled pipe still obeys the budget.</summary>
internal sealed class Utf8Source(Stream stream, string file, Budget budget)
{
    /// <summary>The least room that <see cref="Read"/> must be offered.</summary>
    public const int MinimumRoom = 64;

    private const int HeadLength = 4;

    private Decoder? _wide;
    private bool _started;

    /// <summary>Fills part of the buffer from the offset on. Returns 0 only at the end.</summary>
    public int Read(byte[] buffer, int offset)
    {
        int room = buffer.Length - offset;
        while (true)
        {
            // Two bytes of UTF-16 become at most three of UTF-8, so half the room is always enough.
            int count = !_started ? ReadHead(buffer, offset) : ReadRaw(buffer, offset, _wide is null ? room : room / 2);
            if (_wide is null)
                return count;
            int written = Transcode(buffer.AsSpan(offset), count);
            if (written > 0 || count == 0)
                return written;
        }
    }

    private int ReadHead(byte[] buffer, int offset)
    {
        _started = true;
        int count = 0;
        while (count < HeadLength && ReadRaw(buffer, offset + count, HeadLength - count) is > 0 and var read)
            count += read;
        ReadOnlySpan<byte> head = buffer.AsSpan(offset, count);
        if (Decoding.Archive(head) is { } archive)
        {
            throw new InputException(
                $"this is a {archive} archive, not text; unpack it first",
                new SourceLocation(file, 1, 1, null)
            );
        }

        _wide = Decoding.WideEncoding(head)?.GetDecoder();
        return count;
    }

    private int Transcode(Span<byte> bytes, int count)
    {
        try
        {
            var characters = new char[count + 2];
            int length = _wide!.GetChars(bytes[..count], characters, flush: count == 0);
            return Encoding.UTF8.GetBytes(characters.AsSpan(0, length), bytes);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException($"cannot read '{file}': it starts as UTF-16 or UTF-32, but is damaged or cut short");
        }
    }

    private int ReadRaw(byte[] buffer, int offset, int count)
    {
        try
        {
            if (!stream.CanSeek)
                return budget.Await(Task.Run(() => stream.Read(buffer, offset, count)));
            int read = stream.Read(buffer, offset, count);
            if (read == count && read > HeadLength && stream.Length > 0)
                budget.ReportFraction((double)stream.Position / stream.Length);
            return read;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot read '{file}': {fault.Message}");
        }
    }
}
