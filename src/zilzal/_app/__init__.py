"""The local web app: a thin server over the API, and the page that it serves."""
