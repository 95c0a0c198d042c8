using System.Text;
using HsCheck.Formats.Common;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Kripke;

/// <summary>
/// Reads the <c>.kripke</c> format. It scans lines and labels; <see cref="MentionPipeline"/> looks up the state names.
/// </summary>
internal sealed class KripkeReader(LineReader lines, Dialect dialect, Budget budget)
{
    private const string StateName = "a state's name";

    private readonly DeclaredStates _states = new(lines);
    private readonly List<(string Name, Place Place)> _bracedInitials = [];
    private Place? _bracedInitLine;
    private bool _hasInitLine;

    public ListedModel Read()
    {
        var mentions = new MentionPipeline(_states);
        var labels = new KripkeLabels(lines, _states.Labelling, budget.Tuning);
        InputException? syntaxError = null;
        try
        {
            while (!mentions.HasFailed && lines.MoveNext())
                ReadLine(mentions, labels);
        }
        catch (InputException fault)
        {
            syntaxError = fault;
        }

        // A state declared twice comes first: it stands before the line where scanning stopped.
        if (mentions.Finish() is (int twice, Place place))
        {
            throw _states.Error(
                place,
                $"state {Names.Cite(_states.NameOf(twice))} is declared twice; the first time is on line {_states.PlaceOf(twice).Line}"
            );
        }

        if (syntaxError is not null)
            throw syntaxError;
        SettleBracedInit();
        if (_states.FirstUndeclared() is { } id)
        {
            string name = _states.NameOf(id);
            throw _states.Error(
                _states.PlaceOf(id),
                $"state {Names.Cite(name)} is not declared with braces, as in '{Names.Cut(Names.Spell(name), 60)} {{}}'"
                    + Suggestions.DidYouMean(name, _states.DeclaredNames())
            );
        }

        if (_states.NameTable.Count == 0)
            throw lines.ErrorAtEnd("the model is empty; it needs an 'init' line and states, as in 'init w0' and 'w0 {p} -> w0'");
        if (!_states.HasInitial)
        {
            throw _states.Error(
                _states.PlaceOf(0),
                $"the model has no 'init' line; add one such as 'init {Names.Cut(Names.Spell(_states.NameOf(0)), 60)}'"
            );
        }

        return _states.Build(
            new ModelSource(lines.File, ModelFormat.Kripke) { Warnings = labels.Warnings, Dialect = dialect },
            budget
        );
    }

    private void ReadLine(MentionPipeline mentions, KripkeLabels labels)
    {
        var scanner = new KripkeScanner(lines);
        if (!scanner.SkipSeparators())
            return;
        Place place = scanner.Place;
        ReadOnlySpan<byte> first = scanner.Name("a state's name, 'init' or 'props'");
        bool mayBeKeyword = !scanner.WasQuoted;
        bool isInit = mayBeKeyword && Ascii.EqualsIgnoreCase(first, "init"u8);
        scanner.SkipSeparators();
        if (isInit && !_hasInitLine && _bracedInitLine is null && first[0] == 'i' && HoldsOnlyNames(scanner))
        {
            _bracedInitLine = place;
            for (scanner.Take("{"u8); scanner.SkipSeparators() && !scanner.Take("}"u8);)
            {
                Place name = scanner.Place;
                _bracedInitials.Add((Encoding.UTF8.GetString(scanner.Name(StateName)), name));
            }
        }
        else if (scanner.Take("{"u8))
        {
            mentions.Add(first, labels.Read(ref scanner), place);
            if (!scanner.SkipSeparators())
                return;
            if (!scanner.TakeArrow())
                throw scanner.Unexpected("'->' and the state's successors");
            ReadStates(ref scanner, mentions, MentionPipeline.Target);
        }
        else if (scanner.TakeArrow())
        {
            mentions.Add(first, MentionPipeline.Source, place);
            ReadStates(ref scanner, mentions, MentionPipeline.Target);
        }
        else if (isInit)
        {
            _hasInitLine = true;
            scanner.Take(":"u8);
            if (!scanner.SkipSeparators())
                throw scanner.Unexpected("an initial state after 'init'");
            ReadStates(ref scanner, mentions, MentionPipeline.Initial);
        }
        else if (mayBeKeyword && Ascii.EqualsIgnoreCase(first, "props"u8))
        {
            scanner.Take(":"u8);
            while (scanner.SkipSeparators())
                labels.Declare(ref scanner);
        }
        else
        {
            throw scanner.Unexpected($"'{{' or '->' after the state {Names.Cite(Encoding.UTF8.GetString(first))}");
        }
    }

    private static bool HoldsOnlyNames(KripkeScanner scanner)
    {
        int close = scanner.Rest.IndexOf((byte)'}');
        if (
            close < 0
            || !scanner.Rest.StartsWith((byte)'{')
            || scanner.Rest[..close].IndexOfAny("=#/;"u8) >= 0
            || scanner.Rest[..close].Count((byte)'"') % 2 != 0
        )
        {
            return false;
        }
        scanner.Offset += close + 1;
        return !scanner.SkipSeparators();
    }

    /// <summary><c>init {a}</c> declares a state named init, unless the model would then have no initial state.</summary>
    private void SettleBracedInit()
    {
        if (_bracedInitLine is not { } line)
            return;
        if (!_hasInitLine && _states.NameTable.Find("init"u8) < 0)
        {
            foreach ((string name, Place place) in _bracedInitials)
                _states.MakeInitial(_states.Mention(Encoding.UTF8.GetBytes(name), place));
            return;
        }

        List<int> letters = [.. _bracedInitials.Select(entry => _states.Labelling.Intern(new Fact(entry.Name))).Distinct()];
        if (!_states.Declare(_states.Mention("init"u8, line), _states.Labelling.Intern(letters), line))
            throw _states.Error(line, "state 'init' is declared twice");
    }

    private static void ReadStates(ref KripkeScanner scanner, MentionPipeline mentions, int role)
    {
        while (scanner.SkipSeparators())
        {
            Place place = scanner.Place;
            mentions.Add(scanner.Name(StateName), role, place);
        }
    }
}
