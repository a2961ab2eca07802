using Sukp.Api.Config;
using Sukp.Api.Storage;

namespace Sukp.Api.Hosting;

/// <summary>
/// Refuses command lines that the host would print whole, or read in silence as something else. An unset shell variable
/// could so leave the service with no key. No message repeats a value, which may be a secret.
/// </summary>
internal static class Arguments
{
    public static void RefuseBroken(string[] args)
    {
        Queue<string> words = new(args);
        string setting = "";
        while (words.TryDequeue(out string? word))
        {
            if (word.StartsWith("--", StringComparison.Ordinal))
                setting = TakeSetting(word, words);
            else if (word is ['-', ..] && word.Contains('='))
                throw new StartUpException("A setting begins with two dashes, as in --Sukp:Workers=4.");
            else if (PostgresAddress.IsStrayOption(word))
                throw new StartUpException("A part of the connection string stands alone. Put quotes around it all.");
            else if (
                !word.Contains('=')
                && word is not ['/', ..]
                && setting.EndsWith("Keys", StringComparison.OrdinalIgnoreCase)
            )
                throw new StartUpException(
                    $"A word stands alone after {setting}. Put commas between keys, and no spaces."
                );
            else
                setting = "";
        }
    }

    /// <summary>Returns its name, and takes its value from the words that follow.</summary>
    private static string TakeSetting(string word, Queue<string> words)
    {
        if (word.Split('=', 2) is [string name, _])
            return name;

        bool hasValue = words.TryDequeue(out string? value) && !value.StartsWith("--", StringComparison.Ordinal);
        return hasValue || !word.StartsWith("--Sukp:", StringComparison.OrdinalIgnoreCase)
            ? word
            : throw new StartUpException($"{word} has no value.");
    }
}
