using System.Globalization;
using System.Net;
using HsCheck.Input;

namespace HsCheck.Output;

/// <summary>
/// The one way that HTML is written: every hole of the interpolated string is escaped, so users' text stays text.
/// </summary>
internal static class Markup
{
    public static void Html(this TextWriter writer, FormattableString markup) =>
        writer.Write(
            string.Format(
                CultureInfo.InvariantCulture,
                markup.Format,
                [
                    .. markup
                        .GetArguments()
                        .Select(hole =>
                            hole is string text
                                ? WebUtility.HtmlEncode(string.Join('\n', text.Split('\n').Select(Names.Visible)))
                                : hole
                        ),
                ]
            )
        );
}
