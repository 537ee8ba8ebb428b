namespace ScaCsp.MLNet;

/// <summary>
/// The place in a <see cref="Notice"/> where it speaks of an option. The library's own text has <paramref name="Words"/>
/// there, and a front end its own name for the option, set into <paramref name="Frame"/>.
/// </summary>
/// <param name="Option">The option's property, such as <c>SampleRate</c>.</param>
/// <param name="Value">The value to give it, if there is just one.</param>
/// <param name="Words">What the library says.</param>
/// <param name="Frame">What stands before and after a front end's name.</param>
internal sealed record Setting(string Option, string? Value, string Words, (string Before, string After) Frame)
{
    /// <summary>"Folds" or the given words in the library; "--folds 5" in the tool.</summary>
    public static Setting Of(string option, string? value = null, string? words = null) =>
        new(option, value, words ?? (value is null ? option : $"{option} = {value}"), ("", ""));

    /// <summary>Nothing in the library; " (--rate)" in the tool.</summary>
    public static Setting Hint(string option, string? value = null) => new(option, value, "", (" (", ")"));

    /// <summary>Nothing in the library; " with --rate" in the tool.</summary>
    public static Setting With(string option, string? value = null) => new(option, value, "", (" with ", ""));

    public override string ToString() => Words;
}
