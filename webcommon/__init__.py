"""Django code that all apps share. It has no models, and knows nothing of users."""
