"""A trial of the class server, with simulated students."""
