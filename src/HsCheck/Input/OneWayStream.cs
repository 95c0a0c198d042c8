namespace HsCheck.Input;

/// <summary>
/// A stream that is read or written from start to end. The members that throw are those which <see cref="Stream"/> demands, and
/// for which it prescribes this exception.
/// </summary>
internal abstract class OneWayStream(bool isReadable) : Stream
{
    public override bool CanRead => isReadable;

    public override bool CanSeek => false;

    public override bool CanWrite => !isReadable;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
