using System.Text.RegularExpressions;

namespace HsCheck.Logic.Parsing;

/// <summary>The ways to mend the readings of a text. Each way has all the readings again.</summary>
internal delegate IEnumerable<string[]> Repair(string[] readings);

/// <summary>What people type for a sentence, and what it is here. A repair with two results is of words that could mean either.</summary>
internal static class Repairs
{
    private const string Modal = "(?:must|shall|should|will|has to|needs to)";
    private const string Happen = "(?:hold|follow|come|occur|happen|arrive|respond|be true|be set|be asserted|be high|be on)";
    private const string Period = @"(?:[\d.]+ ?(?:[fpnum]?s|min|h|d|steps?|cycles?)?|(?-i:[A-Z]\w*))(?![\w.])";
    private const string Timing = $"(?:(?:within|for)(?: the last)? {Period}|eventually|next|earlier)";
    private const string Head = "(?:whenever|upon|while)";
    private const string EndOfPart =
        "(?= (?:within|for|until|unless|next|eventually|earlier|while|whenever|upon|when|if|after|in any) |,| (?:next|eventually|earlier)$|$)";
    private const string Name = @"[\w.\[\]]+";
    private const string Related = "(?:lies|contains|strictly|overlaps|meets|intersects)";

    /// <summary>Words first, then their order, then commas.</summary>
    public static readonly Repair[] All =
    [
        Rewrite(@"\s*[.;]$", ""),
        .. OfUnits(),
        .. OfVerbs(),
        .. OfWords(),
        .. OfOrder(),
        .. OfTwoMeanings(),
        Rewrite($@"(?<=^{Head} [^,]+?)(?: then |\s*(?::|->|=>)\s*)(?=[^,]*$)", ", "),
        Rewrite($",(?= (?:{Timing}|until |unless ))", ""),
        WithComma,
    ];

    private static Repair[] OfUnits() =>
        [
            Rewrite(@"\b(?:an?|one) (?=(?:second|minute|hour|day|step|cycle|millisecond)\b)", "1 "),
            Rewrite(@"(?<=\d) ?(?:seconds?|secs?)\b", "s"),
            Rewrite(@"(?<=\d) ?(?:milliseconds?|msecs?)\b", "ms"),
            Rewrite(@"(?<=\d) ?(?:microseconds?|[µμ]s)\b", "us"),
            Rewrite(@"(?<=\d) ?nanoseconds?\b", "ns"),
            Rewrite(@"(?<=\d) ?(?:minutes?|mins|m)\b", "min"),
            Rewrite(@"(?<=\d) ?(?:hours?|hrs?)\b", "h"),
            Rewrite(@"(?<=\d) ?days?\b", "d"),
            Rewrite(@"(?<=\d) (?:clock cycles?|clocks?)\b", " cycles"),
            Rewrite(@"(?<=\d) (?:ticks?|rows?|states?|samples?)\b", " steps"),
            Rewrite(@"(?<=\d) (?:percent\b|%)", "%"),
            Rewrite(@"\b(count|share|some|sum|avg|integral|duration|first|last|max|min)\(((?:[^(),]|\([^()]*\))+)\)", "$1{$2}"),
        ];

    private static Repair[] OfVerbs() =>
        [
            Rewrite(
                $" (?:{Modal} (?:not|never) last|never lasts|does not last) (?:for )?(?:more|longer) than ",
                " lasts at most "
            ),
            Rewrite(
                $" (?:{Modal} (?:not|never) last|never lasts|does not last) (?:for )?(?:less|shorter) than ",
                " lasts at least "
            ),
            Rewrite($" (?:{Modal} )?last (?=at |no |for |exactly |less |more |longer |shorter |up to )", " lasts "),
            Rewrite($" {Modal} (lie|contain|meet|intersect|overlap) ", " $1s "),
            Rewrite(
                $" (?:(?:{Modal} (?:not|never)|does not) exceed|never exceeds|(?:is|{Modal} (?:be|stay)) (?:at most|no more than)) ",
                " <= "
            ),
            Rewrite($" (?:is|{Modal} (?:be|stay)) (?:at least|no less than) ", " >= "),
            Rewrite($" (?:is|stays|{Modal} (?:be|stay)) (?:below|under|less than) ", " < "),
            Rewrite($" (?:exceeds|(?:is|stays|{Modal} (?:be|stay)) (?:above|over|more than|greater than)) ", " > "),
            Rewrite($"^(?!{Head} )([^,]+) (?:{Modal} (?:never|not) {Happen}|never (?:holds|happens|occurs))$", "never $1"),
            Rewrite(
                $@"({Name}) (?:{Modal} (?:not|never) {Happen}|(?:is|stays|{Modal} (?:be|stay)) (?:false|off|low)){EndOfPart}",
                "!$1"
            ),
            Rewrite(
                $" (?:{Modal} (?:{Happen}|stay true|remain true)|holds|follows|comes|occurs|happens|arrives|is true|stays true){EndOfPart}",
                ""
            ),
            Rewrite($" {Modal} eventually {Happen}$", " eventually"),
            Rewrite($"({Name}) (?:rises|goes high|becomes true|starts|{Modal} rise){EndOfPart}", "rose($1)"),
            Rewrite($"({Name}) (?:falls|goes low|becomes false|ends|{Modal} fall){EndOfPart}", "fell($1)"),
            Rewrite($"({Name}) changes{EndOfPart}", "changed($1)"),
            Rewrite($"({Name}) {Modal} not change{EndOfPart}", "!changed($1)"),
            Rewrite($" (?:is not|{Modal} (?:not|never) be) (?={Name}{EndOfPart})", " != "),
            Rewrite($" (?:is|equals|{Modal} (?:be|equal)) (?={Name}{EndOfPart})", " = "),
            Rewrite($"(?<=, ){Modal} (?!not |never )| {Modal}{EndOfPart}", ""),
        ];

    private static Repair[] OfWords() =>
        [
            Rewrite(" lasts for (?=at |no |exactly |less |more |longer |shorter |up to )", " lasts "),
            Rewrite(" lasts (?:not? (?:more|longer) than|up to|<=|a maximum of|max) ", " lasts at most "),
            Rewrite(" lasts (?:not? (?:less|shorter) than|>=|a minimum of|min) ", " lasts at least "),
            Rewrite(" lasts (?:longer than|over|>) ", " lasts more than "),
            Rewrite(" lasts (?:shorter than|under|<) ", " lasts less than "),
            Rewrite($"^(.+) lasts between ({Period}) and ({Period})$", "while $1, $2 <= duration <= $3"),
            Rewrite(
                $" (?:in at most|in no more than|no later than|within at most|within the next|within next) (?={Period})",
                " within "
            ),
            Rewrite($" for (?:at least|the next) (?={Period})", " for "),
            Rewrite($" (?:in the last|in the past|within the past|within last|in last) (?={Period})", " within the last "),
            Rewrite($" (?:for the past|for last|throughout the last) (?={Period})", " for the last "),
            Rewrite(" (?:before|previously|beforehand|in the past)$", " earlier"),
            Rewrite(" (?:later|sometime|at some point|finally)$", " eventually"),
            Rewrite(" in the next (?:step|state|cycle|row)$", " next"),
            Rewrite(" (?:immediately|at once)$", ""),
            Rewrite(" except (?:when|if) ", " unless "),
            Rewrite(" till |(?<=^from [^,]+) to ", " until "),
            Rewrite(" (?:until including|up to and including) ", " until and including "),
            Rewrite(" (?:is inside|is within|lies within|lies in|is contained in|(?<!lies |strictly )inside) ", " lies inside "),
            Rewrite(" (?:is strictly inside|strictly lies inside|(?<!lies )strictly inside) ", " lies strictly inside "),
            Rewrite(" overlaps (start|end) of ", " overlaps the $1 of "),
            Rewrite("^(?:every time|each time|any time|if) ", "whenever "),
            Rewrite("^(?:on|as soon as) ", "upon "),
            Rewrite("^as long as ", "while "),
            Rewrite("^(?:at the start|at first|in the beginning),? ", "initially, "),
            Rewrite($"^(?:in|for|over|within|during) (?:every|each|any)(?: window of)? ({Period})(?: window)?", "in any $1"),
            Rewrite($"^(in any {Period}) or longer", "$1 or more"),
            Rewrite($"^(?:every|all) (?=.* (?:{Related}|during) )", "each "),
            Rewrite("(?<=^(?:each|no) )episode of ", ""),
            Rewrite($"^((?!{Head} |each |no |from |in any )[^,]+ {Related} [^,]+)$", "each $1"),
            Rewrite("^each (?=.* lasts )", ""),
            Rewrite(", then ", ", "),
        ];

    private static Repair[] OfOrder() =>
        [
            Rewrite(@"\b(?:per|every|in any|in each) (second|minute|hour|day)\b", match =>
                $"per 1{(match.Groups[1].Value is "minute" ? "min" : match.Groups[1].Value[..1])}"
            ),
            Rewrite(
                $@"^(?:at most|no more than) (\d+) (.+) (?:per|in any|every) ({Period})$",
                "in any $3, count{$2} <= $1",
                "in any $3, count{rose($2)} <= $1"
            ),
            Rewrite($"^([^,]+) (?:per|in any|in every) ({Period})$", "in any $2, $1"),
            Rewrite($"^per ({Period}),? ", "in any $1, "),
            Rewrite("^([^,]+) overall$", "overall, $1"),
            Rewrite(@"^(?:always|G) ?\((.+?) -> (.+)\)$", "whenever $1, $2"),
            Rewrite(
                $"^((?!{Head} |when )[^,]+?) (?:->|=>|implies|leads to|is followed by) ([^,]+ (?:{Timing}|until [^,]+))$",
                "whenever $1, $2"
            ),
            Rewrite($"^([^,]+) {Modal} be followed by ([^,]+ {Timing})$", "whenever $1, $2"),
            Rewrite($"^(within {Period}) of ([^,]+), (.+)$", "whenever $2, $3 $1"),
            Rewrite($"^([^,]+ within {Period}) of ([^,]+)$", "whenever $2, $1"),
            Rewrite("^([^,]+) if ([^,]+)$", "whenever $2, $1"),
            Rewrite("^never ([^,]+) while ([^,]+)$", "while $2, !($1)"),
            Rewrite($"^([^,]+),? ({Head}|when|after) ([^,]+)$", "$2 $3, $1"),
            Rewrite($"(?<=^[^,]+),? ({Timing}|until [^,]+(?=,)),? ((?!unless |of )[^,]+?)(?= unless |$)", ", $2 $1"),
            Rewrite($"(?<=^{Head} [^,]+, )never ([^,]+?){EndOfPart}", "!($1)"),
            Rewrite("(?<=^while [^,]+, )([^,]+) eventually$", "some{$1}"),
        ];

    private static Repair[] OfTwoMeanings() =>
        [
            Rewrite($" lasts (?:for )?(?={Period}$)", " lasts exactly ", " lasts at least "),
            Rewrite($"(?<=, .+) (?:after|in) (?={Period}$)", " within "),
            Rewrite("^when ", "whenever ", "upon "),
            Rewrite("^when ([^,]+), (?=.*{)", "while $1, "),
            Rewrite("^after ([^,]+),", "upon $1,", "whenever fell($1),"),
            Rewrite("^between ([^,]+) and ([^,]+),", "from $1 until $2,", "from fell($1) until $2,"),
            Rewrite("^([^,]+) between ([^,]+) and ([^,]+)$", "from $2 until $3, $1", "from fell($2) until $3, $1"),
            Rewrite(" overlaps (?:with )?(?!the (?:start|end) of )", " intersects ", " overlaps the start of "),
            Rewrite("(?<=^(?:each|no) .+?) (?:is |lies |occurs |happens )?during ", " lies inside ", " lies strictly inside "),
            Rewrite("^during ([^,]+), (.+)$", "while $1, $2", "while $1, some{$2}"),
            Rewrite("^([^,]+) during ([^,]+)$", "while $2, $1", "each $1 lies inside $2"),
        ];

    private static IEnumerable<string[]> WithComma(string[] readings) =>
        from place in Enumerable
            .Range(1, readings[0].Contains(',') && !readings[0].Contains('{') ? 0 : readings.Min(each => each.Length) - 1)
            .Reverse()
        where Array.TrueForAll(readings, each => each[^place] == ' ')
        select Array.ConvertAll(readings, each => each.Insert(each.Length - place, ","));

    private static Repair Rewrite(string pattern, params string[] results) =>
        Rewrite(pattern, Array.ConvertAll(results, MatchEvaluator (result) => match => match.Result(result)));

    private static Repair Rewrite(string pattern, params MatchEvaluator[] results)
    {
        var regex = new Regex(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return readings =>
            Array.Exists(readings, regex.IsMatch)
                ?
                [
                    [.. readings.SelectMany(reading => results.Select(result => regex.Replace(reading, result))).Distinct()],
                ]
                : [];
    }
}
