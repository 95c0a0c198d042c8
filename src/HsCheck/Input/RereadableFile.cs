using System.IO.Compression;
using HsCheck.Resources;
using Microsoft.Win32.SafeHandles;

namespace HsCheck.Input;

/// <summary>A file that can be read from its start any number of times, unpacked if it is gzipped.</summary>
internal sealed class RereadableFile(string name, Func<Stream> open)
{
    private const int Chunk = 1 << 16;

    // Without this, the runtime takes a gzip stream that was cut short for a whole one.
    static RereadableFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public string Name => name;

    /// <summary>A pipe can be read only once, so it is kept in a temporary file that nobody else can open.</summary>
    public static RereadableFile Of(Stream stream, string name, Budget budget)
    {
        if (stream is FileStream { CanSeek: true } && SystemPath.IsFile(name))
            return new RereadableFile(name, () => InputFile.Open(name, new Budget()));
        if (stream is MemoryStream memory && memory.ToArray() is var bytes)
            return new RereadableFile(name, () => new MemoryStream(bytes));
        try
        {
            SafeFileHandle kept = Spool(stream, budget);
            return new RereadableFile(name, () =>
                new FileStream(new SafeFileHandle(kept.DangerousGetHandle(), ownsHandle: false), FileAccess.Read, 0)
                {
                    Position = 0,
                }
            );
        }
        catch (Exception fault) when (InputFile.CauseOf(fault) is { } cause)
        {
            throw new InputException($"cannot keep '{name}' in a temporary file: {cause}");
        }
    }

    public Stream Open()
    {
        Stream raw = open();
        bool isPacked = raw.ReadByte() == 0x1F && raw.ReadByte() == 0x8B;
        raw.Position = 0;
        return isPacked ? Unpacked(raw) : raw;
    }

    private static SafeFileHandle Spool(Stream stream, Budget budget)
    {
        string path = Path.GetTempFileName();
        SafeFileHandle kept = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        var buffer = new byte[Chunk];
        for (long length = 0; budget.Await(Task.Run(() => stream.Read(buffer))) is > 0 and var count; length += count)
        {
            RandomAccess.Write(kept, buffer.AsSpan(0, count), length);
            budget.Poll();
        }

        return kept;
    }

    private PulledStream Unpacked(Stream raw)
    {
        (var gzip, long total) = (new GZipStream(raw, CompressionMode.Decompress), 0);
        return new PulledStream(Read, gzip);

        int Read(byte[] buffer, int offset, int room)
        {
            try
            {
                int count = gzip.Read(buffer, offset, room);
                return (total += count) <= Limits.FreeGzipBytes + (Limits.GzipGrowth * raw.Position)
                    ? count
                    : throw new InputException(
                        $"'{name}' unpacks to more than the limit of {Limits.GzipGrowth} times its size; unpack it first"
                    );
            }
            catch (InvalidDataException)
            {
                throw new InputException(
                    $"cannot read '{name}': it starts as gzip, but is damaged or cut short after {total} bytes"
                );
            }
        }
    }
}
