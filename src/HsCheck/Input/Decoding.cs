using System.Text;

namespace HsCheck.Input;

/// <summary>Recognises the encodings in which people save text.</summary>
internal static class Decoding
{
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The UTF-16 or UTF-32 encoding that a file's first bytes show, or null for a byte encoding.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => new UnicodeEncoding(
                bigEndian: false,
                byteOrderMark: false,
                throwOnInvalidBytes: true
            ),
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => new UnicodeEncoding(
                bigEndian: true,
                byteOrderMark: false,
                throwOnInvalidBytes: true
            ),
            _ => null,
        };

    /// <summary>What kind of archive the first bytes belong to, or null.</summary>
    public static string? Archive(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x1F, 0x8B, ..] => "gzip",
            [0x50, 0x4B, 3, 4, ..] => "zip",
            [0xFD, 0x37, 0x7A, 0x58, ..] => "xz",
            _ => null,
        };
}
