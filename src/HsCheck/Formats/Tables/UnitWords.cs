using System.Text.RegularExpressions;
using HsCheck.Formats.Recorded;

namespace HsCheck.Formats.Tables;

/// <summary>Knows what people write in the row below a header: units, formats and types.</summary>
internal static partial class UnitWords
{
    public static bool IsUnit(string cell) =>
        cell is ['[' or '(' or '<', .., ']' or ')' or '>']
        || TimeFormat().IsMatch(cell)
        || (
            cell.Length <= 30
            && Factors().Split(cell).Where(word => word.Length > 0).ToArray() is [_, ..] words
            && words.All(IsFactor)
            && !words.All(word => NumberText.IsNumber(word))
        );

    private static bool IsFactor(string word) => Symbol().IsMatch(word) || Word().IsMatch(word) || NumberText.IsNumber(word);

    [GeneratedRegex(@"[/*·.^_ ()-]")]
    private static partial Regex Factors();

    [GeneratedRegex(
        "^(%|‰|#|[°º]|[°ºo][CF]|℃|[fpnuµμmcdhkKMG]?(m|s|g|A|V|W|N|J|Pa|Hz|Ω|[oO]hms?|F|H|T|S|C|K|l|L|B|Wh|Ah|VA|Nm|bar|mol|rad|eV|bps|lx|lm|Bq|Sv)[23²³]?|h|d|t|G|dB[A-Za-z]?|pH|RH|TS|RN)$"
    )]
    private static partial Regex Symbol();

    [GeneratedRegex(
        "^((milli|micro|nano|kilo|centi|mega)?(sec|second|minute|min|hour|hr|day|week|year|volt|amp|ampere|watt|meter|metre|gram|lit[er]{2}|byte|bit|joule|newton|pascal)s?"
            + "|[mun]sec|deg(rees?)?[CFK]?|celsius|kelvin|fahrenheit|hertz|percent|pct|rpm|mph|kph|kmh|kt|knots?|psi[ag]?|atm|torr|mmhg|inhg|pp[mbt]|psu|cfm|gpm|lpm|sccm|slm|bpm|fps"
            + "|ft|feet|inch(es)?|lbs?|lbf|gal|hp|counts?|pcs|ticks?|cycles?|samples?|units?|unitless|ratio|eur|usd|utc|gmt|north|east|per"
            + "|u?int(eger|8|16|32|64)?|(float|real)(32|64)?|double|long|bool(ean)?|string|str|text|enum|number|numeric|date|datetime)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Word();

    [GeneratedRegex("^(?=.*(yy|hh|mm:ss|h:m))[-ymdhsftz:./, ]+$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeFormat();
}
