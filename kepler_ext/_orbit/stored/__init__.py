"""All that lets the pickles of earlier releases open."""
