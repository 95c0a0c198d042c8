namespace HsCheck.Input;

/// <summary>A stream that can only be read, from a function, and that owns another.</summary>
internal sealed class PulledStream(Func<byte[], int, int, int> read, IDisposable? owned = null) : OneWayStream(isReadable: true)
{
    public override int Read(byte[] buffer, int offset, int count) => read(buffer, offset, count);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            owned?.Dispose();
        base.Dispose(disposing);
    }
}
